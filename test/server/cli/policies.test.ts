import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, srtopo, srtopoIn } from '../../support/cli.js';
import { example } from '../../support/lab.js';
import { everyPolicy } from '../../support/policies.js';

const exported = (text: string, ...words: string[]) =>
  srtopoIn(scratch({ 'a.srtopo': text }), 'export', 'a.srtopo', '--to', ...words);

test("BGP-LS gives the five routes of the draft's 3.1 to 3.5", () => {
  const { routes } = JSON.parse(
    srtopo('export', 'examples/peering.srtopo', '--to', 'bgp-ls').stdout,
  );
  const route = (
    asn: number,
    localAddress: string,
    neighborAddress: string,
    attributes: object,
  ) => ({
    descriptors: {
      node: { routerId: '203.0.113.3', asn: 1 },
      peer: { asn },
      link: { localAddress, neighborAddress },
    },
    attributes,
  });
  expect(routes.map(({ descriptors, attributes }: any) => ({ descriptors, attributes }))).toEqual([
    route(2, '198.51.100.1', '198.51.100.2', { peerNodeSid: 1012 }),
    route(3, '198.51.100.5', '198.51.100.6', { peerNodeSid: 1022, peerSetSids: [1060] }),
    route(3, '203.0.113.3', '192.0.2.2', { peerNodeSid: 1052, peerSetSids: [1060] }),
    route(3, '198.51.100.9', '198.51.100.10', { peerAdjSid: 1032 }),
    route(3, '198.51.100.13', '198.51.100.14', { peerAdjSid: 1042 }),
  ]);
});

test("a host's static routes, for both families", () => {
  const text = `${example('peering').replace('129/25', '129/25  address 2001:db8:1::1/64').replace('eth0', `"it's"`)}path six from H via C, C -> F { destination 2001:db8:4::/48 }`;
  const { status, stdout } = exported(text, 'iproute2');
  expect([status, stdout.split('\n').filter(line => line.startsWith('ip'))]).toEqual([
    0,
    [
      "ip route replace 10.0.0.0/8 encap mpls 16064/1022 via 203.0.113.129 dev 'it'\\''s'",
      "ip -6 route replace 2001:db8:4::/48 encap mpls 16064/1052 via 2001:db8:1::1 dev 'it'\\''s'",
    ],
  ]);
});

test('labelled-unicast, VPN and FlowSpec routes', () => {
  const { stdout } = exported(everyPolicy, 'exabgp');
  for (const line of [
    'route 10.0.0.0/8 next-hop 203.0.113.3 label [ 1042 ] as-path [ 3 4 ] local-preference 200;',
    'route 172.16.0.0/12 next-hop 203.0.113.2 label [ 16064 1012 ] as-path [ 2 ]',
    'route 2001:db8:4::/48 next-hop ::ffff:203.0.113.3 label [ 1060 ]',
    'label [ 1052 ] rd 1:100 extended-community [ target:1:100 ]',
    'source-port [ >=1000&<=2000 =53 ];',
    'redirect 64500:6;',
  ]) {
    expect(stdout).toContain(line);
  }
});

test.each([
  [
    'path bad from A via B, C -> D { destination 10.9.0.0/16 }',
    'The path bad is not exported: it has the error segment-gap',
  ],
  ['path bad from A via B, B -> C, C -> D { destination 10.9.0.0/16 }', 'provisional label B->C'],
  [
    'path bad from A via C, C -> D { destination 10.0.0.0/8 }',
    'the path viaLower already steers the same traffic',
  ],
  [
    'path bad from A via C, C -> D { destination 10.9.0.0/16  match dscp 1 }',
    'needs a route-target',
  ],
])('%s is left out, and the rest is exported', (line, reason) => {
  const { status, stdout, stderr } = exported(example('peering') + line, 'exabgp');
  expect([status, stdout.includes('# bad'), stdout.includes('# viaLower')]).toEqual([
    1,
    false,
    true,
  ]);
  expect(stderr).toContain(reason);
});

test('a provisional label is not put on the wire', () => {
  const folder = scratch({ 'a.srtopo': example('peering') });
  expect(
    srtopoIn(
      folder,
      'walk',
      'a.srtopo',
      '--from',
      'A',
      '--via',
      'B, B -> C',
      '--format',
      'pcap',
      '--output',
      'a.pcap',
    ),
  ).toMatchObject({ status: 1, stderr: expect.stringContaining('provisional') });
  expect(existsSync(join(folder, 'a.pcap'))).toBe(false);
});

test("the command's advice names its flags", () => {
  const again = 'path again from A via C, C -> D { destination 10.0.0.0/8 }';
  const { stderr } = exported(example('peering') + again, 'exabgp');
  for (const flag of ['--controller', '--path', '--to iproute2']) expect(stderr).toContain(flag);
});
