import { expect, test } from 'vitest';
import { expectFindings } from '../../support/lab.js';

const NODES = 'node A\nnode B\narea X { members A, B }\n';

test.each([
  ['link A -- B { delay 5 «ms» }', '"ms" must be attached to its number, as in 2.5ms.'],
  ['lan L { members A, B  delay 5 «US» }', '"US" must be attached to its number'],
  ['link A -- B { from A { delay 5 «us» } }', '"us" must be attached to its number'],
  ['link A -- B { delay «5s» }', 'Expected a time (such as 2.5ms or 800us) after "delay"'],
  ['link A -- B { delay «2.5» }', 'Expected a time (such as 2.5ms or 800us) after "delay"'],
  ['area Y { members A  igp «rip» }', 'Expected "isis" or "ospf" after "igp"'],
  ['area «{» members A }', 'Expected the name of an area'],
  ['leak X «X»', 'Expected "->" after "X"'],
  ['flex-algo «fast»', 'Expected a number after "flex-algo"'],
  ['flex-algo 128 { metric «5» }', 'Expected "igp", "te" or "delay" after "metric"'],
  ['path p from A via sid 2 «algo» 128', 'index already says its algorithm'],
  ['area Y { members A«,»\n  backbone X }', 'Expected a name after ","'],
])('%j', (marked, message) => {
  expect(expectFindings(NODES + marked, 'syntax')[0]!.message).toContain(message);
});

test.each([
  [
    'node C { loopback 10.0.0.1 sid 1 area X «metric» 4 }',
    'in the order: sid or label, flag, metric',
  ],
  ['node C { «area» X }', 'To put the node in an area, list it in that area.'],
])('%j is told where the word goes', (marked, message) => {
  const text = `area X { members C }\n${marked}`;
  expect(expectFindings(text, 'syntax')[0]!.message).toContain(message);
});
