import { describe, expect, test } from 'vitest';
import { reasonText } from '../../../language/explain/outcomes.js';
import { rowText } from '../../../language/explain/tables.js';
import { tableRows } from '../../../language/routing/table-rows.js';
import {
  analyse,
  example,
  links,
  routers,
  trace,
  walkLabels,
  walkPath,
  walkVia,
} from '../../support/lab.js';

const figure2 = example('anycast');
const TAIL = [
  'A1>A3 [3030]',
  'A1>A4 [4030]',
  'A2>A3 [3030]',
  'A2>A4 [4030]',
  'A3>R3 [6030]',
  'A4>R3 [6030]',
  'R3>PE3 []',
  'PE3 delivered',
];

describe('the anycast drafts', () => {
  test('Figure 4 of -03', () => {
    const walk = walkPath(figure2, 'toPE3');
    expect(trace(walk)).toEqual([
      'PE1>R1 [7100, 2030]',
      'R1>A1 [1100, 2030]',
      'R1>A2 [2030]',
      ...TAIL,
    ]);
    expect(walk.routes).toBe(4n);
  });

  test('Figure 4 of -00', () => {
    expect(trace(walkPath(example('anycast-index'), 'toPE3'))).toEqual([
      'PE1>R1 [7100, 30]',
      'R1>A1 [1100, 30]',
      'R1>A2 [2100, 30]',
      ...TAIL,
    ]);
  });

  test('the V-LFIBs of Figure 3', () => {
    const { network, engine } = analyse(figure2);
    const vlfib = (name: string) =>
      [
        ...tableRows(
          engine.intact,
          network.nodes.find(node => node.name === name)!,
          'V-LFIB',
        ),
      ]
        .map(rowText)
        .map(row => `${row.in}: ${row.actions.join('; ')}`);
    expect(vlfib('A1')).toEqual([
      '2010: swap to 7010 → R1',
      '2020: swap to 7020 → R1',
      '2030: swap to 3030 → A3; swap to 4030 → A4',
      '2040: swap to 3040 → A3; swap to 4040 → A4',
    ]);
    expect(network.nodes.filter(node => node.hasVlfib).map(node => node.name)).toEqual([
      'A1',
      'A3',
      'A4',
    ]);
  });

  test('Figure 1 has eight routes, and four in each plane', () => {
    expect(
      ['either', 'planeA', 'planeB'].map(name => walkPath(example('dual-plane'), name).routes),
    ).toEqual([8n, 4n, 4n]);
  });

  test('with no CA-SRGB, the first landing member sets the label and the other drops it', () => {
    expect(trace(walkPath(figure2.replace('ca-srgb 2000-3000', ''), 'toPE3'))).toEqual(
      expect.arrayContaining(['R1>A2 [1030]', 'A2 dropped', 'PE3 delivered']),
    );
  });

  test('a wrong CA-SRGB shows its real effect', () => {
    expect(
      trace(
        walkPath(figure2.replace('srgb 1000-2000', 'srgb 1000-2000 ca-srgb 1990-2990'), 'toPE3'),
      ),
    ).toEqual(expect.arrayContaining(['A1>A3 [3040]', 'PE4 misdelivered']));
  });

  test('a member that is the ingress skips its group, and pushes an ordinary label', () => {
    expect(trace(walkVia(figure2, 'A1', 'GroupA, PE3'))[0]).toBe('A1>A3 [3030]');
    expect(trace(walkVia(figure2, 'A1', 'GroupA'))).toEqual(['A1 delivered']);
  });

  test('a CAPSL for another group is forwarded, and that group reads the one below', () => {
    expect(trace(walkVia(example('dual-plane'), 'PE1', 'GroupA, GroupB, PE3'))).toEqual(
      expect.arrayContaining(['PE1>R1 [16100, 2200, 2030]', 'R2>B1 [5200, 2030]', 'PE3 delivered']),
    );
  });
});

describe('routing', () => {
  test('each next hop gets its own label', () => {
    const text = `node S\nnode M { srgb 500-599 }\nnode T { loopback 10.0.0.1/32 sid 1  prefix 2001:db8::1 sid 2 explicit-null  prefix 10.0.0.3 sid 3 no-php }\n${links('S-T:20 S-M M-T')}`;
    expect(['T', 'T ipv6', 'sid 3'].map(via => trace(walkVia(text, 'S', via)).slice(0, 2))).toEqual(
      [
        ['S>T []', 'S>M [501]'],
        ['S>T [2]', 'S>M [502]'],
        ['S>T [16003]', 'S>M [503]'],
      ],
    );
  });

  test('no shortest path runs through an overloaded node, a host or a drained link', () => {
    const text = `${routers('A B C')}node O { overload  loopback 10.0.0.9 sid 9 }\nnode H { host }\n${links('A-O:1 O-B:1 A-H:1 H-B:1 A-C C-B A-B:16777215')}`;
    expect(trace(walkVia(text, 'A', 'B'))).toEqual(['A>C [16002]', 'C>B []', 'B delivered']);
    expect(trace(walkVia(text, 'A', 'O, B'))).toEqual(['A>O [16002]', 'O>B []', 'B delivered']);
    expect(trace(walkVia(text, 'A', 'A -> B'))).toEqual(['A>B []', 'B delivered']);
  });

  test('a LAN costs what its sender states', () => {
    const text = `${routers('A B C')}lan L { members A metric 50, B metric 1, C }\n${links('A-B:20')}`;
    expect(trace(walkVia(text, 'A', 'C'))).toEqual(['A>B [16003]', 'B>C []', 'C delivered']);
    expect(trace(walkVia(text, 'C', 'A'))).toEqual(['C>A []', 'A delivered']);
  });

  test('an owner keeps what reaches it', () => {
    expect(
      trace(
        walkVia(
          `node X\nnode B\nnode C\nanycast G { prefix 10.0.0.9 sid 9  members B, C metric 100 }\n${links('X-C C-B')}`,
          'X',
          'G',
        ),
      ),
    ).toEqual(['X>C []', 'C delivered']);
  });

  test('an unusable next hop is left out, and with none left the reason names it', () => {
    const text = `node S\nnode Small { srgb 16-20 }\nnode T { loopback 10.0.0.1 sid 50 }\n${links('S-Small Small-T')}`;
    expect(reasonText(walkVia(text, 'S', 'T').start.outcome!)).toContain(
      "Small's SRGB 16-20 cannot hold index 50",
    );
    expect(trace(walkVia(`${text}node M\n${links('S-M M-T')}`, 'S', 'T'))).toEqual([
      'S>M [16050]',
      'M>T []',
      'T delivered',
    ]);
  });

  test('a provisional label is never a number, and one label shares parallel links', () => {
    const text = `${routers('A B C D')}${links('A-B B-D')}link B -- C as x { from B { adj-sid 900 } }\nlink B -- C as y { from B { adj-sid 900 } }`;
    expect(trace(walkVia(text, 'A', 'B, B -> D'))[0]).toBe('A>B [B->D]');
    expect(walkVia(text, 'A', 'B, B -> C').routes).toBe(2n);
  });

  test('a service label is at the bottom, and its node delivers', () => {
    const text = `node A\nnode B { loopback 10.0.0.2 sid 2 explicit-null  service vpn label 900 }\n${links('A-B')}path p from A via B { service vpn }`;
    expect(trace(walkPath(text, 'p'))).toEqual(['A>B [0, 900]', 'B delivered']);
  });

  test('a pasted stack is read as the tables have it', () => {
    expect(trace(walkLabels(figure2, 'A1', '[0, 1100, 2040]')).at(-1)).toBe('PE4 delivered');
    expect(reasonText(walkLabels(figure2, 'A1', '1100 1030').start.outcome!)).toBe(
      'A1 has no V-LFIB entry for 1030: that is outside its CA-SRGB 2000-3000',
    );
  });

  test('routes are counted exactly, past what a double holds', () => {
    const diamonds = Array.from(
      { length: 70 },
      (_, i) =>
        `node N${i} node U${i} node D${i}\n${links(`N${i}-U${i} N${i}-D${i} U${i}-N${i + 1} D${i}-N${i + 1}`)}`,
    ).join('');
    expect(walkVia(`${diamonds}node N70 { loopback 10.0.0.1 sid 1 }`, 'N0', 'N70').routes).toBe(
      2n ** 70n,
    );
  });
});
