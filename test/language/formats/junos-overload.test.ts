import { expect, test } from 'vitest';
import { imported } from '../../support/imports.js';

const ROUTER = [
  'set system host-name r',
  'set interfaces lo0 unit 0 family inet address 192.0.2.1/32',
  'set protocols isis interface lo0.0',
  'set protocols isis source-packet-routing node-segment ipv4-index 1',
];

test.each([
  ['without a timeout lasts', ['isis overload'], true],
  ['with a timeout ends', ['isis overload timeout 60'], false],
  ["outlasts the other IGP's timeout", ['isis overload', 'ospf overload timeout 60'], true],
])('a Junos overload %s', (_, statements, overload) => {
  const config = [...ROUTER, ...statements.map(statement => `set protocols ${statement}`)];
  const { analysis } = imported({ 'r.conf': config.join('\n') });
  expect(analysis.network.nodes.map(node => node.overload)).toEqual([overload]);
});
