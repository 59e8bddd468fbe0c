/** What srtopo writes for other programs, read by those programs. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch, srtopoIn } from '../support/cli.js';
import { DESIGN } from '../support/designs.js';
import { example } from '../support/lab.js';
import { everyPolicy } from '../support/policies.js';
import { listenForBgp } from './bgp-listener.js';
import { program } from './programs.js';

/** Runs srtopo on the folder's `a.srtopo`, which must succeed. */
function write(folder: string, command: string, ...options: string[]) {
  expect(srtopoIn(folder, command, 'a.srtopo', ...options).status).toBe(0);
}

const EXABGP_ENV = { ...process.env, exabgp_api_cli: 'false', exabgp_daemon_drop: 'false' };

function exabgpSelfTest(folder: string, file: string) {
  const env = { ...EXABGP_ENV, exabgp_log_all: 'true', exabgp_log_level: 'DEBUG' };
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
  write(folder, 'export', '--to', 'exabgp', '--output', 'a.conf');
  const { status, log } = exabgpSelfTest(folder, 'a.conf');
  expect(status, log).toBe(0);
  const routes = [
    '10.0.0.0/8 label 1042',
    '2001:db8:4::/48 label 1060',
    'rd 1:100',
    'destination-port [ =80 =443 ]',
  ];
  for (const route of routes) expect(log).toContain(route);
  expect(exabgpSelfTest(folder, 'bad.conf').status).not.toBe(0);
});

/** The bytes of each as a route target (RFC 4360, 5668) and as a distinguisher (RFC 4364, 4.2). */
const ROUTE_TARGETS = [
  { text: '10.0.0.1:3', community: '01020a0000010003', distinguisher: '00010a0000010003' },
  { text: '255.0.2.1:65535', community: '0102ff000201ffff', distinguisher: '0001ff000201ffff' },
  { text: '65535:4294967295', community: '0002ffffffffffff', distinguisher: '0000ffffffffffff' },
  { text: '65536:7', community: '0202000100000007', distinguisher: '0002000100000007' },
  { text: '4200000000:9', community: '0202fa56ea000009', distinguisher: '0002fa56ea000009' },
];

test('ExaBGP sends each kind of route target and distinguisher as it is written', async () => {
  const paths = ROUTE_TARGETS.map(
    ({ text }, i) =>
      `path p${i} from A via B, C { destination 10.9.${i}.0/24  route-target ${text} }`,
  );
  const folder = scratch({
    'a.srtopo': `
      node A { asn 4200000000  loopback 127.0.0.2/32 sid 1 }
      node B { loopback 192.0.2.2/32 sid 2 }
      node C { loopback 192.0.2.3/32 sid 3 }
      link A -- B
      link B -- C
      ${paths.join('\n')}`,
  });
  write(folder, 'export', '--to', 'exabgp', '--controller', '127.0.0.1', '--output', 'a.conf');
  const { port, updates } = await listenForBgp('127.0.0.2');
  const env = { ...EXABGP_ENV, exabgp_tcp_port: String(port) };
  const exabgp = spawn(program('exabgp'), [join(folder, 'a.conf')], { env, stdio: 'ignore' });
  onTestFinished(() => void exabgp.kill());

  const label16003AtBottom = '03e831';
  const communityAttribute = 'c01008';
  for (const [i, { text, community, distinguisher }] of ROUTE_TARGETS.entries()) {
    const route = `${label16003AtBottom}${distinguisher}0a090${i}`;
    const update = () => updates.find(hex => hex.includes(route));
    await expect.poll(update, { timeout: 60_000 }).toBeDefined();
    expect(update(), text).toContain(communityAttribute + community);
  }
});

const FIELDS = [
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
const GOOD_CHECKSUM = '1';

/** The values of each of `FIELDS` that the frame has, from the outermost header inwards. */
type Frame = Record<string, string[] | undefined>;

function framesOf(capture: string): Frame[] {
  const reading = ['-n', '-r', capture, '-T', 'json'];
  const checksums = ['-o', 'ip.check_checksum:TRUE', '-o', 'udp.check_checksum:TRUE'];
  const dtlsPortAsMpls = ['-d', 'udp.port==6636,mpls'];
  const fields = FIELDS.flatMap(field => ['-e', field]);
  const options = [...reading, ...checksums, ...dtlsPortAsMpls, ...fields];
  const json = execFileSync(program('tshark'), options, { encoding: 'utf8', stdio: 'pipe' });
  return JSON.parse(json).map((frame: any) => frame._source.layers);
}

function expectLabels(frame: Frame, labels: number[]) {
  const values = frame['mpls.label'] ?? [];
  expect(values.map(Number)).toEqual(labels);
  const bottomBits = frame['mpls.bottom'] ?? [];
  const isSet = (bit: string) => bit === '1' || bit === 'True';
  expect(bottomBits.map(isSet)).toEqual(labels.map((_, i) => i === labels.length - 1));
}

function expectSound(frame: Frame, { udpHeaders }: { udpHeaders: number }) {
  expect(frame['udp.checksum.status']).toEqual(Array(udpHeaders).fill(GOOD_CHECKSUM));
  const ipChecksums = frame['ip.checksum.status'] ?? [];
  expect(ipChecksums.filter(status => status !== GOOD_CHECKSUM)).toEqual([]);
  expect(frame['_ws.malformed']?.[0]).toBeUndefined();
}

function expectTunnel(frame: Frame, { source, destination, sourcePort, port }: any) {
  const outermost = (field: string) => frame[field]?.[0];
  expect({
    source: outermost('ip.src') ?? outermost('ipv6.src'),
    destination: outermost('ip.dst') ?? outermost('ipv6.dst'),
    sourcePort: Number(outermost('udp.srcport')),
    port: Number(outermost('udp.dstport')),
  }).toEqual({ source, destination, sourcePort, port });
}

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
  write(folder, 'walk', '--format', 'pcap', '--output', 'a.pcap');
  const { paths } = JSON.parse(srtopoIn(folder, 'walk', 'a.srtopo', '--format', 'json').stdout);
  const hops = paths.flatMap((path: any) => path.hops);
  const frames = framesOf(join(folder, 'a.pcap'));
  expect(frames).toHaveLength(hops.length);
  for (const [i, frame] of frames.entries()) {
    const { labels, tunnel } = hops[i];
    expectLabels(frame, labels);
    expectSound(frame, { udpHeaders: tunnel ? 2 : 1 });
    if (tunnel) expectTunnel(frame, tunnel);
  }
});

test('FRRouting accepts each exported config', () => {
  const six = 'path six from P1 via "../PE 1; reload" ipv6 { destination 2001:db8:5::/48 }';
  const folder = scratch({
    'a.srtopo': DESIGN.replace('sid 2 }', 'sid 2 no-php }') + six,
    'bad.conf': 'router isis 1\n segment-routing nonsense\n',
  });
  const dryRun = (file: string) =>
    spawnSync(program('vtysh'), ['--dryrun', '-f', join(folder, file)], { encoding: 'utf8' });
  write(folder, 'export', '--to', 'frr', '--output', 'out');
  const files = readdirSync(join(folder, 'out'));
  expect(files).toHaveLength(6);
  for (const file of files) expect(dryRun(join('out', file)), file).toMatchObject({ status: 0 });
  expect(dryRun('bad.conf').status).not.toBe(0);
});
