/** A carrier-like network: mostly local links with a few long ones, mixed SRGBs, anycast groups, and paths through them. */
const SRGBS = ['16000-39999', '200000-229999', '800000-829999'];
const METRICS = [10, 10, 20, 50];

/** The same network for the same size, as a Lehmer generator with a fixed seed picks everything. */
export function generate(size: number, expectation = '') {
  let state = 20_240;
  const below = (bound: number) => (state = (state * 48_271) % 2_147_483_647) % bound;
  const times = <T>(count: number, make: (i: number) => T) =>
    Array.from({ length: count }, (_, i) => make(i));
  const address = (first: number, i: number) => `10.${first}.${i >> 8}.${i & 255}/32`;

  const ends = new Map(
    times(size, i => [[i, (i + 1) % size].sort().join(), [i, (i + 1) % size]] as const),
  );
  while (ends.size < 4 * size) {
    const near = below(size);
    const pair = [near, (near + 2 + below(below(10) === 0 ? size - 3 : 19)) % size] as const;
    ends.set([...pair].sort().join(), pair);
  }
  const groups = size / 50;
  const edgeRouter = () => `n${50 * below(groups) + 4 + below(46)}`;
  return [
    `network { ca-srgb ${SRGBS[0]} }`,
    ...times(
      size,
      i => `node n${i} {\n  srgb ${SRGBS[below(3)]}\n  loopback ${address(1, i)} sid ${i}\n}`,
    ),
    ...[...ends.values()].map(([a, b]) => `link n${a} -- n${b} { metric ${METRICS[below(4)]} }`),
    ...times(
      groups,
      g =>
        `anycast pop${g} { prefix ${address(2, g)} sid ${size + g}  members ${times(4, m => `n${50 * g + m}`).join(', ')} }`,
    ),
    ...times(
      size / 10,
      p =>
        `path route${p} from ${edgeRouter()} via pop${below(groups)}, ${edgeRouter()}${expectation}`,
    ),
    '',
  ].join('\n');
}
