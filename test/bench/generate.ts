/**
 * A carrier-like network: mostly local links with a few long ones, mixed SRGBs, anycast groups, and
 * paths through them.
 */
const SRGBS = ['16000-39999', '200000-229999', '800000-829999'];
const METRICS = [10, 10, 20, 50];
const LINKS_PER_NODE = 4;
const NODES_PER_PATH = 10;
/** One link in this many may lead anywhere. The others skip fewer than `LOCAL_SPAN` nodes. */
const LONG_LINK_ODDS = 10;
const LOCAL_SPAN = 19;
/** A site is a run of nodes. Its first few form an anycast group, and the rest are edge routers. */
export const NODES_PER_SITE = 50;
const MEMBERS_PER_GROUP = 4;

/** Gives a whole number below `bound`. */
type Random = (bound: number) => number;

/** The same network for the same size. `expectation` is written after each path. */
export function generate(size: number, expectation = '') {
  const below = lehmerGenerator(20_240);
  const pairs = linkedPairs(size, below);
  const sites = size / NODES_PER_SITE;

  function node(i: number) {
    const srgb = SRGBS[below(SRGBS.length)];
    return `node n${i} {\n  srgb ${srgb}\n  loopback ${address(1, i)} sid ${i}\n}`;
  }

  function link({ a, b }: { a: number; b: number }) {
    return `link n${a} -- n${b} { metric ${METRICS[below(METRICS.length)]} }`;
  }

  function group(site: number) {
    const members = times(MEMBERS_PER_GROUP, i => `n${NODES_PER_SITE * site + i}`).join(', ');
    return `anycast pop${site} { prefix ${address(2, site)} sid ${size + site}  members ${members} }`;
  }

  function edgeRouter() {
    const firstOfSite = NODES_PER_SITE * below(sites) + MEMBERS_PER_GROUP;
    return `n${firstOfSite + below(NODES_PER_SITE - MEMBERS_PER_GROUP)}`;
  }

  function path(i: number) {
    return `path route${i} from ${edgeRouter()} via pop${below(sites)}, ${edgeRouter()}${expectation}`;
  }

  return [
    `network { ca-srgb ${SRGBS[0]} }`,
    ...times(size, node),
    ...pairs.map(link),
    ...times(sites, group),
    ...times(size / NODES_PER_PATH, path),
    '',
  ].join('\n');
}

function lehmerGenerator(seed: number): Random {
  let state = seed;
  return bound => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

/** A ring, and then chords across it. No two nodes are linked twice. */
function linkedPairs(size: number, below: Random) {
  const pairs = new Map<string, { a: number; b: number }>();
  const add = (a: number, b: number) => pairs.set([a, b].sort().join(), { a, b });
  for (let i = 0; i < size; i++) add(i, (i + 1) % size);
  while (pairs.size < LINKS_PER_NODE * size) {
    const from = below(size);
    const isLong = below(LONG_LINK_ODDS) === 0;
    // Neither the node itself nor its two neighbours on the ring.
    const distance = 2 + below(isLong ? size - 3 : LOCAL_SPAN);
    add(from, (from + distance) % size);
  }
  return [...pairs.values()];
}

function address(block: number, i: number) {
  return `10.${block}.${i >> 8}.${i & 255}/32`;
}

function times<T>(count: number, make: (i: number) => T) {
  return Array.from({ length: count }, (_, i) => make(i));
}
