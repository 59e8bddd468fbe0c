import { describe, expect, test } from 'vitest';
import { stackText } from '../../../language/explain/labels.js';
import { leavingStacks } from '../../../language/routing/walk/walk.js';
import { expectFindings, links, routers, trace } from '../../support/lab.js';
import { fates, intact } from '../../support/walks.js';

/** Three routes of equal cost from S to T: by A, by A and B, and by C, D and B. */
const uneven = `${routers('S T A B C D')}${links('S-A A-T:30 A-B:20 B-T S-C C-D D-B')}path p from S via T`;

describe('a walk', () => {
  test('puts each node after all that lead to it', () => {
    const { states } = intact(uneven);
    expect(states.map(({ node, depth }) => `${node.name} ${depth}`)).toEqual([
      'S 0',
      'A 1',
      'C 1',
      'D 2',
      'B 3',
      'T 4',
    ]);
  });

  test('counts every route, though branches that meet share their hops', () => {
    const walk = intact(uneven);
    expect(walk.routes).toBe(3n);
    expect(trace(walk).filter(hop => hop.startsWith('B>'))).toEqual(['B>T []']);
  });

  test('starts with no labels for a path, and with those pasted for a packet', () => {
    const network = routers('S T') + links('S-T');
    expect(stackText(intact(`${network}path p from S via T, S`).start.stack)).toBe('[]');
    expect(stackText(intact(`${network}packet p at S labels 16002`).start.stack)).toBe('[16002]');
  });

  test('that never leaves the ingress is one route', () => {
    expect(intact(`${routers('S')}path p from S via S`).routes).toBe(1n);
  });

  test('shows a hop on each parallel link, and one stack for them all', () => {
    const walk = intact(`${routers('S T')}link S -- T as x\nlink S -- T as y\npath p from S via T`);
    expect(trace(walk)).toEqual(['S>T []', 'S>T []', 'T delivered']);
    expect(leavingStacks(walk).map(({ stack }) => stackText(stack))).toEqual(['[]']);
  });

  test('has a stack for each next hop', () => {
    const text = `${routers('S T A')}node B { srgb 500-599 }\n${links('S-A S-B A-T B-T')}path p from S via T`;
    expect(leavingStacks(intact(text)).map(({ stack }) => stackText(stack))).toEqual([
      '[16002]',
      '[502]',
    ]);
  });

  test('shows a hop once, where two different packets become the same one', () => {
    const text = `network { ca-srgb 16000-23999 }\n${routers('S T M')}node X\nnode Y
      anycast G { prefix 10.9.9.9 sid 9  members X, M no-php }
      ${links('S-X S-M X-M M-T')}path p from S via G, T`;
    const walk = intact(text);
    expect(trace(walk)).toEqual([
      'S>X [16002]',
      'S>M [16009, 16002]',
      'X>M [16002]',
      'M>T []',
      'T delivered',
    ]);
    expect(walk.routes).toBe(2n);
  });

  test('tells apart the peers of two nodes that have one name', () => {
    const text = `node S\nnode X { peer P { asn 2  peer-sid 900 } }\nnode Y { peer P { asn 2  peer-sid 900 } }
      anycast G { prefix 10.9.9.9 sid 9  members X, Y }\n${links('S-X S-Y')}path p from S via G, X -> P`;
    expect(fates(intact(text))).toEqual(Array(2).fill('P delivered: the stack is empty at P'));
  });
});

describe('a counter-example', () => {
  const messageOf = (text: string) => expectFindings(text, 'expectation-failed')[0]!.message;

  test.each([
    ['avoids T', 'The route S → A → T crosses T.'],
    ['avoids B -- T', 'The route S → A → B → T crosses B -- T.'],
    ['visits A', 'The route S → C → D → B → T does not cross A.'],
  ])('to %s is the route of fewest hops', (expectation, message) => {
    expect(messageOf(`${uneven} { «expect ${expectation}» }`)).toBe(message);
  });

  test('may be the ingress alone', () => {
    expect(messageOf(`${routers('S T')}path p from S via S { «expect visits T» }`)).toBe(
      'The route S does not cross T.',
    );
  });

  test('crosses a pair of LAN members only from one to the other', () => {
    const lan = `${routers('A B C')}lan L { members A, B, C }\npath p from A via B`;
    expectFindings(`${lan} { expect avoids A -- C, B -- C }`);
    expect(messageOf(`${lan} { «expect avoids B -- A» }`)).toBe('The route A → B crosses B -- A.');
    expect(messageOf(`${lan} { «expect avoids L» }`)).toBe('The route A → B crosses L.');
  });
});

describe('"survives any" tries all that the walk depends on', () => {
  const messageOf = (text: string) => expectFindings(text, 'expectation-failed')[0]!.message;

  test('the link of an adjacency', () => {
    const text = `node S\nnode T\n${links('S-T')}path p from S via S -> T { «expect survives any link» }`;
    expect(messageOf(text)).toBe(
      "If S -- T fails, the packet is dropped at S. S's LFIB has no usable next hop for the adjacency to T: no link of it is up.",
    );
  });

  test('a member that draws the route, though a dearer one on the way keeps the packet', () => {
    const text = `node S\nnode Draws\nnode Keeps\nnode X { ip-only }\nnode Far
      anycast G { prefix 10.9.9.9 sid 9  members Keeps metric 100, Draws, Far }
      ${links('S-Keeps Keeps-Draws S-X X-Far:30')}
      path p from S via G { «expect survives any node» }`;
    expect(messageOf(text)).toBe(
      `If Draws fails, the packet is dropped at S. S's LFIB has no usable next hop for G: X is IP-only, and Far has no "encap" to end a tunnel.`,
    );
  });

  test('a router that only carries a tunnel', () => {
    const text = `node S { loopback 10.0.0.1 }\nnode X { ip-only }\nnode Y { ip-only }\nnode Z { ip-only }
      node T { loopback 10.0.0.2 sid 2  encap udp }\n${links('S-X X-Y S-Z:20 Z-Y Y-T')}
      path p from S via T { «expect survives any node» }`;
    expect(messageOf(text)).toBe(
      "If Y fails, the packet is dropped at S. S's LFIB has no usable next hop for T: it has no route to 10.0.0.2/32.",
    );
  });
});
