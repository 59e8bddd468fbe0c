import { expect, test } from 'vitest';
import { tokenize } from '../../../language/syntax/lexer.js';
import { analyse, example, expectFindings, findings } from '../../support/lab.js';

test.each([
  ['node A { «srbg» 100-199 }', '"srbg" is not a setting of a node. Did you mean "srgb"?'],
  ['node A\n«nod» B { overload }', '"nod" does not start a declaration. Did you mean "node"?'],
  ['node A\nnode B\nlink A «-» B', 'Expected "--" after "A", but found "-".'],
  ['node A\npath p «form» A via A', 'Did you mean "from"?'],
  ['node A {\n  «srgb»\n  overload\n}', 'Expected a number after "srgb".'],
  ['node A {\n  «service»\n  srgb 100-199\n}', 'Expected a name after "service".'],
  ['node A { srgb 100-«199»\nnode B', 'A "}" is missing after "199".'],
  ['node «A» srgb 100-199 }', 'A "{" is missing after "A".'],
  ['node A\npath p from A via A«,»\nnode B', 'Expected a segment'],
  ['node «9k-1»', 'double quotes'],
  ['node A\nnode «"B»\nnode C', 'closing quote'],
  ['node A\n«/* never closed»\nnode B', 'never closed'],
  ['node A { overload } «}»', 'closes nothing'],
  ['«network»', 'Expected "{"'],
])('%j', (marked, message) => {
  expect(expectFindings(marked, 'syntax')[0]!.message).toContain(message);
});

test('a declaration keeps its good settings', () => {
  const [node] = analyse(
    'node A { overload  srbg 1-2  srgb 100-199  msd  loopback 10.0.0.1/32 sid 1 }',
  ).network.nodes;
  expect([node!.overload, node!.srgb!.text, node!.adverts.length]).toEqual([true, '100-199', 1]);
});

test('a trailing comma does not swallow the next setting', () => {
  const text =
    'node A\nnode B\nanycast G {\n  members A«,»\n  prefix 10.0.0.1/32 sid 1\n}\nlink A -- B {\n  srlg duct«,»\n  no-mpls\n}';
  expectFindings(text, 'syntax', 'syntax');
  const {
    groups: [group],
    links: [link],
  } = analyse(text.replace(/[«»]/g, '')).network;
  expect([group!.members.length, group!.prefix!.sids[0]!.index, link!.srlgs, link!.mpls]).toEqual([
    1,
    1,
    ['duct'],
    false,
  ]);
});

test('an inner brace left open costs no setting', () => {
  const text = 'node A {\n  peer P { asn 2  peer-sid «1000»\n  loopback 10.0.0.1/32 sid 1\n}';
  expectFindings(text, 'syntax');
  expect(analyse(text.replace(/[«»]/g, '')).network.nodes[0]!.adverts).toHaveLength(1);
});

test('what a half-typed line lacks is not reported again', () => {
  expectFindings(
    'node A\nnode B { loopback 10.0.0.2/32 sid «}»\nlink A -- B\npath p from A via B\nanycast G { members «}»',
    'syntax',
    'syntax',
  );
});

test('an unfinished path keeps its name', () => {
  expectFindings('node A\npath p «from»\npacket «p» at A labels 0', 'syntax', 'duplicate-name');
});

test('losing any one token damages no other declaration', () => {
  const text = example('mistakes');
  const namesIn = (source: string) => [...analyse(source).network.names.keys()];
  const all = namesIn(text);
  for (const { startOffset, endOffset } of tokenize(text)) {
    const slipped = text.slice(0, startOffset) + text.slice(endOffset + 1);
    const analysis = analyse(slipped);
    expect(all.filter(name => !analysis.network.names.has(name)).length).toBeLessThanOrEqual(1);
    expect(
      findings(analysis).filter(finding => finding.code === 'syntax').length,
    ).toBeLessThanOrEqual(1);
  }
});
