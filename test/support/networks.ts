/** Random networks for property tests: connected, with mixed SRGBs, flags, LANs, groups and tunnels. */
import fc from 'fast-check';

const BLOCKS = ['16000-23999', '1000-1999', '1400-2399', '40000-40019, 30000-30799'];
const FLAGS = ['', '', ' no-php', ' explicit-null'];
const pick = fc.nat(999);

export interface Shape {
  /** Overloaded nodes, IP-only ones, small SRGBs and prefix metrics. */
  rough: boolean;
  mostNodes?: number;
}

/** The declarations of a network, one to an item. Nodes are R0, R1, ...; the groups are G0 and G1. */
export function networks({ rough, mostNodes = 9 }: Shape) {
  return fc
    .record({
      common: fc.boolean(),
      nodes: fc.array(
        fc.record({ block: pick, flag: pick, parent: pick, oddity: fc.nat(rough ? 11 : 0) }),
        { minLength: 4, maxLength: mostNodes },
      ),
      chords: fc.array(fc.tuple(pick, pick), { minLength: 2, maxLength: 9 }),
      metrics: fc.array(fc.constantFrom(10, 10, 20, 30), { minLength: 40, maxLength: 40 }),
      lan: fc.array(pick, { maxLength: 4 }),
      groups: fc.array(fc.array(pick, { minLength: 1, maxLength: 3 }), {
        minLength: 2,
        maxLength: 2,
      }),
      paths: fc.array(fc.array(pick, { minLength: 2, maxLength: 4 }), {
        minLength: 1,
        maxLength: 3,
      }),
    })
    .map(({ common, nodes, chords, metrics, lan, groups, paths }) => {
      const count = nodes.length;
      const name = (n: number) => `R${n % count}`;
      const list = (picks: number[], suffix: (k: number) => string) =>
        [...new Set(picks.map(name))].map((member, k) => member + suffix(k)).join(', ');
      const pairs = [
        ...nodes.slice(1).map(({ parent }, i) => [i + 1, parent % (i + 1)]),
        ...chords.filter(([a, b]) => a % count !== b % count),
      ];
      return [
        common ? 'network { ca-srgb 1400-2399 }' : '',
        ...nodes.map(({ block, flag, oddity }, i) =>
          oddity === 9
            ? `node R${i} { ip-only }`
            : `node R${i} { srgb ${oddity === 10 ? '500-520' : BLOCKS[common || rough ? block % 4 : 0]}  loopback 10.0.0.${i}/32 sid ${16 + i}${FLAGS[flag % 4]}  encap udp${oddity === 11 ? '  overload' : ''} }`,
        ),
        ...pairs.map(
          ([a, b], i) =>
            `link ${name(a!)} -- ${name(b!)} as l${i} { metric ${metrics[i]}  srlg s${i % 3}  from ${name(a!)} { metric ${metrics[i % 4 ? i : 39 - i]}  adj-sid ${600 + i} } }`,
        ),
        lan.length > 1 ? `lan L { members ${list(lan, k => ` metric ${metrics[30 + k]}`)} }` : '',
        ...groups.map(
          (members, i) =>
            `anycast G${i} { prefix 10.9.9.${i}/32 sid ${50 + i}  members ${list(members, k => (rough && k === 1 ? ' metric 25' : ''))} }`,
        ),
        ...paths.map(
          ([from, ...via], i) =>
            `path p${i} from ${name(from!)} via ${via.map(n => (n % 3 ? name(n) : `G${n % 2}`)).join(', ')}`,
        ),
      ];
    });
}

/** One seed, so that a run can be repeated. SRTOPO_RUNS asks for a longer one. */
export const runs = (numRuns: number) => ({
  seed: 20261,
  numRuns: Number(process.env.SRTOPO_RUNS ?? numRuns),
});
