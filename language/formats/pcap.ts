/** A walk as a capture file: one Ethernet frame for each hop, in walk order. */
import { labelText, stackValues } from '../explain/labels.js';
import { addressBytes, addressText, addressValue, type Family } from '../model/ip.js';
import { loopback } from '../model/prefixes.js';
import type { Node, Peer } from '../model/topology.js';
import { EXPLICIT_NULL, isProvisional } from '../routing/label.js';
import { payloadFamily, plannedSegments } from '../routing/stack/plan.js';
import { hopsOf, type Hop, type Walk } from '../routing/walk/walk.js';

interface Ends {
  family: Family;
  source: string;
  destination: string;
}

const ETHERTYPE = { ipv4: 0x0800, ipv6: 0x86dd, mpls: 0x8847 };
const UDP = 17;
/** TTLs are not modelled. */
const TTL = 64;
const DISCARD_PORT = 9;
/** Documentation addresses, for a payload whose ends the file does not give. */
const STAND_IN = {
  ipv4: ['192.0.2.254', '198.51.100.254'],
  ipv6: ['2001:db8::fe', '2001:db8:1::fe'],
} as const;
/** Long enough that no frame needs padding. */
const PAYLOAD = [...new TextEncoder().encode('srtopo packet walk')];

const u16 = (value: number): number[] => [(value >> 8) & 255, value & 255];
const u32 = (value: number): number[] => [...u16(value >>> 16), ...u16(value)];

/** RFC 1071. */
function checksum(bytes: readonly number[]): number {
  let sum = bytes.reduce((total, byte, i) => total + (i % 2 ? byte : byte << 8), 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return sum ^ 0xffff;
}

function udpInIp(
  { family, source, destination }: Ends,
  ports: [number, number],
  payload: readonly number[],
): number[] {
  const addresses = [...addressBytes(source), ...addressBytes(destination)];
  const length = 8 + payload.length;
  const header = [...ports.flatMap(u16), ...u16(length)];
  const udp = [
    ...header,
    ...u16(checksum([...addresses, 0, UDP, ...u16(length), ...header, ...payload]) || 0xffff),
    ...payload,
  ];
  if (family === 'ipv6') return [0x60, 0, 0, 0, ...u16(length), UDP, TTL, ...addresses, ...udp];
  const start = [0x45, 0, ...u16(20 + length), 0, 0, 0x40, 0, TTL, UDP];
  return [...start, ...u16(checksum([...start, ...addresses])), ...addresses, ...udp];
}

function payloadEnds({ plan }: Walk): Ends {
  const { path, ingress, labels } = plan;
  const endsInIpv6Null = stackValues(labels).at(-1) === EXPLICIT_NULL.ipv6;
  const family = payloadFamily(plan) ?? (endsInIpv6Null ? 'ipv6' : 'ipv4');
  const last = plannedSegments(plan).at(-1);
  const target = path.destination?.value ?? (last?.kind === 'prefix' ? last.prefix?.ip : undefined);
  const isNetwork =
    target &&
    addressValue(target.address) === target.value &&
    target.length < (family === 'ipv4' ? 31 : 127);
  const destination = !target
    ? STAND_IN[family][1]
    : isNetwork
      ? addressText(family, target.value + 1n)
      : target.address;
  return { family, source: loopback(ingress, family)?.address ?? STAND_IN[family][0], destination };
}

/** Locally administered, from the node's place in the file. */
function mac(node: Node | Peer): number[] {
  return node.kind === 'node'
    ? [2, 0, ...u32(node.id + 1)]
    : [6, ...u16(node.node.peers.indexOf(node) + 1), ...u32(node.node.id + 1).slice(1)];
}

function frame(walk: Walk, { from, to }: Hop): number[] {
  const { stack, tunnel } = to;
  const ends = payloadEnds(walk);
  // RFC 3032, 2.1: label, traffic class, bottom of stack, TTL.
  const entries = stackValues(stack).flatMap((value, i) =>
    u32(Number(value) * 4096 + (i === stack.length - 1 ? 256 : 0) + TTL),
  );
  const labelled = [...entries, ...udpInIp(ends, [walk.sourcePort, DISCARD_PORT], PAYLOAD)];
  const type = tunnel?.family ?? (stack.length > 0 ? 'mpls' : ends.family);
  return [
    ...mac(to.node),
    ...mac(from.node),
    ...u16(ETHERTYPE[type]),
    ...(tunnel ? udpInIp(tunnel, [walk.sourcePort, tunnel.port], labelled) : labelled),
  ];
}

export function whyNoCapture({ states }: Walk): string | undefined {
  const label = states.flatMap(state => state.stack).find(isProvisional);
  return (
    label &&
    `its label ${labelText(label)} is provisional, so it has no number to put on the wire. State an adj-sid`
  );
}

/** The classic pcap format, big-endian, with a millisecond between frames. */
export function* pcap(walks: readonly Walk[]): Generator<Uint8Array> {
  const ETHERNET = 1;
  yield Uint8Array.from([
    ...u32(0xa1b2c3d4),
    ...u16(2),
    ...u16(4),
    ...u32(0),
    ...u32(0),
    ...u32(65535),
    ...u32(ETHERNET),
  ]);
  let count = 0;
  for (const walk of walks) {
    for (const hop of hopsOf(walk)) {
      const bytes = frame(walk, hop);
      yield Uint8Array.from([
        ...u32(Math.floor(count / 1000)),
        ...u32((count++ % 1000) * 1000),
        ...u32(bytes.length),
        ...u32(bytes.length),
        ...bytes,
      ]);
    }
  }
}
