/** Random networks with areas, several IGPs, leaks, two address families and an algorithm. */
import fc from 'fast-check';
import { editOneLine, edits, networks, type Drawn, type Shape } from './networks.js';

/** Two IGPs of several areas, and a third of one. */
const AREAS = [
  { name: 'Core' },
  { name: 'West', backbone: 'Core' },
  { name: 'East', backbone: 'Core' },
  { name: 'Metro' },
  { name: 'Edge', backbone: 'Metro' },
  { name: 'Far' },
];

/** Each is the areas of one node. */
const ONE_IGP_HOMES = ['Core', 'Core West', 'Core East', 'Core West East', 'West', 'East'];
const MIXED_HOMES = [
  'West East',
  'Core Metro',
  'Core West Metro',
  'Metro Edge',
  'East Edge',
  'Core Metro Far',
  'West Far',
];

/** Three IGPs in a row, so that a prefix may spread for two rounds. */
const CHAINED_HOMES = ['Core', 'Core Metro', 'Core Metro', 'Metro Far', 'Metro Far', 'Far'];

const CROSSOVERS = [
  'Core -> West',
  'Core -> East',
  'West -> Core',
  'Metro -> Edge',
  'Core -> Metro',
  'Metro -> Core',
  'Edge -> East',
  'West -> Metro',
  'Metro -> Far',
  'Far -> Metro',
  'Far -> West',
];

const ALGORITHMS = [
  'metric delay',
  'metric te  exclude-srlg s0',
  'exclude-any red',
  'metric delay  include-any red, blue',
  'members R0, R1, R2, R3',
];

const mostlyNone = (...texts: string[]) => fc.constantFrom(...texts, ...texts.map(() => ''), '');

const leak = fc.record({
  crossover: fc.constantFrom(...CROSSOVERS),
  at: fc.option(fc.nat(9), { freq: 2 }),
  only: mostlyNone('only R1, G0', 'only 10.0.0.0/30, 2001:db8::/32'),
  metric: mostlyNone('metric 5', 'metric 45'),
});

const linkSettings = fc.tuple(
  fc.constantFrom('delay 1ms', 'delay 2ms', 'delay 1000', 'delay 3ms', ''),
  fc.constantFrom('te-metric 10', 'te-metric 20', 'te-metric 10', ''),
  mostlyNone('affinity red', 'affinity blue'),
  fc.constantFrom('ipv4-only', 'ipv6-only', 'ipv6-metric 40', ...Array<string>(9).fill('')),
);

const design = fc.record({
  isOspf: fc.tuple(fc.boolean(), fc.boolean()),
  homes: fc.oneof(
    ...[ONE_IGP_HOMES, CHAINED_HOMES, [...ONE_IGP_HOMES, ...MIXED_HOMES]].map(homes =>
      fc.array(fc.constantFrom(...homes), { minLength: 9, maxLength: 9 }),
    ),
  ),
  leaks: fc.array(leak, { maxLength: 16, size: 'max' }),
  algorithm: fc.constantFrom(...ALGORITHMS),
  links: fc.array(linkSettings, { minLength: 8, maxLength: 8 }),
  /** Picks the links and the adverts that keep to one of their areas. */
  narrowing: fc.nat(6),
  usesAlgorithm: fc.boolean(),
});

type Design = Drawn<typeof design>;

/** The networks of `networks`, cut into areas. Their algorithm is 128, and G1 is IPv6. */
export function backbones(shape: Shape) {
  return fc.tuple(networks(shape), design).map(([lines, drawn]) => withBackbone(lines, drawn));
}

function withBackbone(lines: string[], drawn: Design): string[] {
  const nodes = lines.flatMap(line => /^node (\w+)/.exec(line)?.[1] ?? []);
  const areasOf = (node: string) => drawn.homes[nodes.indexOf(node)]!.split(' ');
  const membersOf = (area: string) => nodes.filter(node => areasOf(node).includes(area));
  const isDeclared = (area: string) => membersOf(area).length > 0;

  const areaLines = AREAS.filter(({ name }) => isDeclared(name)).map(({ name, backbone }) => {
    const igp = drawn.isOspf[name === 'Core' ? 0 : 1] ? 'igp ospf' : 'igp isis';
    const place = backbone && isDeclared(backbone) ? `backbone ${backbone}` : igp;
    return `area ${name} { ${place}  members ${membersOf(name).join(', ')} }`;
  });

  const leakLines = drawn.leaks.map(({ crossover, at, only, metric }) => {
    const [from, to] = crossover.split(' -> ') as [string, string];
    const borders = membersOf(from).filter(node => areasOf(node).includes(to));
    if (borders.length === 0) return '';
    const place = at === null ? '' : `at ${borders[at % borders.length]}`;
    return `leak ${crossover} { ${place}  ${only}  ${metric} }`;
  });

  return [
    ...lines.map((line, i) => decorated(line, i, drawn, areasOf)),
    ...areaLines,
    ...leakLines,
    `flex-algo 128 { ${drawn.algorithm}  sid-offset 100 }`,
  ];
}

function decorated(line: string, i: number, drawn: Design, areasOf: (node: string) => string[]) {
  const [keyword, name, , far] = line.split(' ') as [string, string, string, string];
  const isNarrowed = i % 7 === drawn.narrowing;
  switch (keyword) {
    case 'link': {
      const shared = areasOf(name).findLast(area => areasOf(far).includes(area));
      const area = isNarrowed ? `area ${shared ?? 'none'}` : '';
      return line.replace(/ \}$/, `  ${drawn.links[i % 8]!.join('  ')}  ${area} }`);
    }
    case 'lan':
      return line.replace(/ \}$/, `  ${drawn.links[0]!.join('  ')} }`);
    case 'node':
      return isNarrowed ? line.replace('  encap', ` area ${areasOf(name).at(-1)}  encap`) : line;
    case 'anycast':
      return line.replace('10.9.9.1/32', '2001:db8::1/128');
    case 'path':
      return drawn.usesAlgorithm ? `${line} algo 128` : line;
    default:
      return line;
  }
}

const EDITS: [RegExp, string][] = [
  [/^leak .*/, ''],
  [/^(leak .*)metric \d+/, '$1'],
  [/^(leak .*)only .* \}/, '$1 }'],
  [/^(leak .*)at \w+/, '$1'],
  [/igp isis/, 'igp ospf'],
  [/backbone \w+/, ''],
  [/^(area .*), \w+ \}/, '$1 }'],
  [/ area \w+/, ''],
  [/delay \d\w+/, 'delay 5ms'],
  [/affinity \w+/, ''],
  [/ipv[46]-only|ipv6-metric 40/, ''],
  [/^flex-algo .*/, 'flex-algo 128 { sid-offset 100 }'],
];

const backboneEdit = fc
  .record({ edit: fc.constantFrom(...EDITS), pick: fc.nat(999) })
  .map(({ edit, pick }) => editOneLine(edit, pick));

/** Like `edits`, for the declarations of `backbones`. */
export const backboneEdits = fc.oneof(edits, backboneEdit);

/** For `describe.each`: what a property is tried on. */
export const FAMILIES = [
  { family: 'in one area', networks, edits },
  { family: 'with areas and an algorithm', networks: backbones, edits: backboneEdits },
];
