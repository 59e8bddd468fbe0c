/** What srtopo writes for other programs, read by those programs. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, srtopoIn } from '../support/cli.js';
import { DESIGN } from '../support/designs.js';
import { example } from '../support/lab.js';
import { everyPolicy } from '../support/policies.js';
import { program } from './editor.js';

function selfTest(folder: string, file: string) {
  const env = {
    ...process.env,
    exabgp_api_cli: 'false',
    exabgp_daemon_drop: 'false',
    exabgp_log_all: 'true',
    exabgp_log_level: 'DEBUG',
  };
  const { status, stdout, stderr } = spawnSync(program('exabgp'), ['--test', join(folder, file)], {
    env,
    encoding: 'utf8',
    timeout: 60_000,
  });
  return { status, log: stdout + stderr };
}

test('ExaBGP accepts every kind of policy', () => {
  const folder = scratch({
    'a.srtopo': everyPolicy,
    'bad.conf': 'neighbor 127.0.0.1 { nonsense; }',
  });
  expect(
    srtopoIn(folder, 'export', 'a.srtopo', '--to', 'exabgp', '--output', 'a.conf').status,
  ).toBe(0);
  const { status, log } = selfTest(folder, 'a.conf');
  expect(status, log).toBe(0);
  for (const part of [
    '10.0.0.0/8 label 1042',
    '2001:db8:4::/48 label 1060',
    'rd 1:100',
    'destination-port [ =80 =443 ]',
  ])
    expect(log).toContain(part);
  expect(selfTest(folder, 'bad.conf').status).not.toBe(0);
});

const udp = example('sr-over-udp');

test.each([
  ['anycast', example('anycast')],
  ['peering', example('peering')],
  ['tunnels with PHP', udp],
  ['tunnels without PHP', udp.replace(/(sid \d)/g, '$1 no-php')],
  [
    'DTLS, IPv6 ends and an IPv6 payload',
    udp.replace(/192\.0\.2\.(\d)\/32/g, '2001:db8::$1').replaceAll('encap udp', 'encap udp-dtls'),
  ],
])('tshark reads the walk from the capture: %s', (_, text) => {
  const folder = scratch({ 'a.srtopo': text });
  expect(
    srtopoIn(folder, 'walk', 'a.srtopo', '--format', 'pcap', '--output', 'a.pcap').status,
  ).toBe(0);
  const hops = JSON.parse(
    srtopoIn(folder, 'walk', 'a.srtopo', '--format', 'json').stdout,
  ).paths.flatMap((path: any) => path.hops);
  const fields = [
    'mpls.label',
    'mpls.bottom',
    'ip.src',
    'ip.dst',
    'ipv6.src',
    'ipv6.dst',
    'udp.srcport',
    'udp.dstport',
    'udp.checksum.status',
    'ip.checksum.status',
    '_ws.malformed',
  ];
  const options = [
    '-n',
    '-r',
    'a.pcap',
    '-T',
    'json',
    '-o',
    'ip.check_checksum:TRUE',
    '-o',
    'udp.check_checksum:TRUE',
    '-d',
    'udp.port==6636,mpls',
    ...fields.flatMap(field => ['-e', field]),
  ];
  const frames = JSON.parse(
    execFileSync(program('tshark'), options, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }),
  ).map((frame: any) => frame._source.layers);
  expect(frames).toHaveLength(hops.length);
  hops.forEach(({ labels, tunnel }: any, i: number) => {
    const first = (...names: string[]) => names.flatMap(name => frames[i][name] ?? [])[0];
    expect((frames[i]['mpls.label'] ?? []).map(Number)).toEqual(labels);
    expect(
      (frames[i]['mpls.bottom'] ?? []).map((bit: string) => bit === '1' || bit === 'True'),
    ).toEqual(labels.map((_: number, k: number) => k === labels.length - 1));
    expect(frames[i]['udp.checksum.status']).toEqual(tunnel ? ['1', '1'] : ['1']);
    expect(
      (frames[i]['ip.checksum.status'] ?? []).filter((status: string) => status !== '1'),
    ).toEqual([]);
    expect(first('_ws.malformed')).toBeUndefined();
    if (tunnel) {
      expect([
        first('ip.src', 'ipv6.src'),
        first('ip.dst', 'ipv6.dst'),
        Number(first('udp.srcport')),
        Number(first('udp.dstport')),
      ]).toEqual([tunnel.source, tunnel.destination, tunnel.sourcePort, tunnel.port]);
    }
  });
});

test('FRRouting accepts each exported config', () => {
  const six = 'path six from P1 via "../PE 1; reload" ipv6 { destination 2001:db8:5::/48 }';
  const folder = scratch({
    'a.srtopo': DESIGN.replace('sid 2 }', 'sid 2 no-php }') + six,
    'bad.conf': 'router isis 1\n segment-routing nonsense\n',
  });
  const dryRun = (file: string) =>
    spawnSync(program('vtysh'), ['--dryrun', '-f', join(folder, file)], { encoding: 'utf8' });
  expect(srtopoIn(folder, 'export', 'a.srtopo', '--to', 'frr', '--output', 'out').status).toBe(0);
  const files = readdirSync(join(folder, 'out'));
  expect(files).toHaveLength(6);
  for (const file of files) expect(dryRun(join('out', file)), file).toMatchObject({ status: 0 });
  expect(dryRun('bad.conf').status).not.toBe(0);
});
