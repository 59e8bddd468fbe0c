import { describe, expect, test } from 'vitest';
import type { Network } from '../../../../language/model/network.js';
import { wireKey } from '../../../../language/model/wire-key.js';
import { changedParts, isUnchanged } from '../../../../language/plan/diff/changed-parts.js';
import type { Engine } from '../../../../language/routing/engine.js';
import { analyse } from '../../../support/lab.js';
import { linkedRouters, swapped, withSettings } from '../../../support/planning.js';

const text = `${linkedRouters('A-B B-C')}lan L { members A, C }
node D { prefix 10.4.0.0/16 }
anycast G { prefix 10.9.9.9/32 sid 9  members A, C }
`;

function changed(old: Engine, current: Engine) {
  const parts = changedParts(old, current);
  const links = current.network.links.filter(link => parts.links.has(wireKey(link)));
  const names = [
    ...parts.nodes,
    ...links.map(link => link.ports.map(port => port.node.name).join(' -- ')),
    ...parts.prefixes,
  ];
  if (parts.isNetworkWide) names.push('network');
  expect(isUnchanged(parts)).toBe(names.length === 0);
  return names;
}

/** The network as a later srtopo might model it, with one field more on one part. */
function withField(
  partOf: (network: Network) => object | undefined,
  valueIn: (network: Network) => unknown,
) {
  const { network, engine } = analyse(text);
  Object.assign(partOf(network)!, { unheardOf: valueIn(network) });
  return engine;
}

describe('a field that diff has never heard of is a change', () => {
  test.each<[string, (network: Network) => object | undefined, string]>([
    ['a node', ({ nodes }) => nodes[0], 'A'],
    ['an advertisement with no SID', ({ nodes }) => nodes.at(-1)!.adverts[0], 'D'],
    ['a link', ({ links }) => links.at(-1), 'B -- C'],
    ['a port', ({ links }) => links.at(-1)!.ports[1], 'B -- C'],
    ['a LAN', ({ links }) => links.find(({ kind }) => kind === 'lan'), 'A -- C'],
    ['a prefix', ({ prefixes }) => prefixes.get('10.0.0.2/32'), '10.0.0.2/32'],
    ['a SID', ({ prefixes }) => prefixes.get('10.0.0.2/32')!.sids[0], '10.0.0.2/32'],
    ['a group', ({ groups }) => groups[0], '10.9.9.9/32'],
    ['the network', network => network, 'network'],
  ])('on %s', (_, partOf, part) => {
    expect(
      changed(
        analyse(text).engine,
        withField(partOf, () => true),
      ),
    ).toEqual([part]);
  });

  type Value = (network: Network) => unknown;
  const looped = (value: number) => {
    const loop = { value, self: {} };
    return Object.assign(loop, { self: loop });
  };
  const [x, y] = [{ x: 1 }, { y: 2 }];

  test.each<[string, Value, Value]>([
    ['a number', () => 1, () => 2],
    ['a big number', () => 1n, () => 2n],
    ['null', () => null, () => 0],
    ['a list', () => ['red'], () => ['blue']],
    ['a record with a field that is ignored elsewhere', () => ({ srlgs: 1 }), () => ({ srlgs: 2 })],
    ['a set', () => new Set(['red']), () => new Set(['blue'])],
    ['a map', () => new Map([[128, 1]]), () => new Map([[128, 2]])],
    ['a record that refers to itself', () => looped(1), () => looped(2)],
    ['one record twice', () => [x, y, x], () => [x, y, y]],
    ['a node', ({ nodes }) => nodes[1], ({ nodes }) => nodes[2]],
    ['a link', ({ links }) => links[0], ({ links }) => links[1]],
    ['a prefix', ({ nodes }) => nodes[1]!.adverts[0]!.prefix, ({ groups }) => groups[0]!.prefix],
  ])('whose value is %s', (_, one, other) => {
    const onA = (value: Value) => withField(({ nodes }) => nodes[0], value);
    expect(changed(onA(one), onA(other))).toEqual(['A']);
    expect(changed(onA(one), onA(one))).toEqual([]);
  });
});

describe('an edit counts against its own part alone', () => {
  test.each([
    ['overload', withSettings(text, { A: 'overload' }), ['A']],
    ['no-mpls', swapped(text, 'A -- B', 'A -- B { no-mpls }'), ['A -- B']],
    ['a new link', `${text}link C -- A`, ['C -- A']],
    [
      "a group's members",
      swapped(text, 'sid 9  members A, C', 'sid 9  members A, B'),
      ['10.9.9.9/32'],
    ],
    [
      'a lost index, against the loser too',
      swapped(text, 'sid 2', 'sid 3'),
      ['B', '10.0.0.2/32', '10.0.0.3/32'],
    ],
  ])('%s', (_, current, parts) => {
    expect(changed(analyse(text).engine, analyse(current).engine)).toEqual(parts);
  });
});

test.each(['link', 'lan'])('an edit to a %s does not count against a node that names it', kind => {
  const naming = (edit: object) =>
    withField(
      ({ nodes }) => nodes[1],
      ({ links }) =>
        Object.assign(
          links.find(link => link.kind === kind)!,
          edit,
        ),
    );
  expect([...changedParts(naming({}), naming({ mpls: false })).nodes]).toEqual([]);
});

describe('what no walk to a SID reads is no change', () => {
  const onLink = (settings: string) => swapped(text, 'A -- B', `A -- B { ${settings} }`);
  const peers = 'peer P { asn 2  peer-sid 900 }  peer-set S { peer-sid 901  members P }';

  test.each([
    ['the place in the file', `// A comment.\n${text.split('\n').reverse().join('\n')}`],
    ["the network's name", `network Lab { }\n${text}`],
    ['a default that is written out', withSettings(text, { A: 'srgb 16000-23999' })],
    ['sets and paths', `${text}set S { members A, B }\npath p from S via C`],
    ['MSD, AS and SRLB', withSettings(text, { A: 'msd 3  asn 1  srlb 900-999' })],
    ['peers and services', withSettings(text, { A: `${peers}  service vpn label 902` })],
    [
      'SRLGs, interfaces and addresses',
      onLink('srlg duct  from A { interface eth0  address 10.1.0.1/30 }'),
    ],
  ])('%s', (_, current) => {
    expect(changed(analyse(text).engine, analyse(current).engine)).toEqual([]);
  });
});
