/** A walk as a capture file: one Ethernet frame for each hop, in walk order. */
import { labelText, stackValues } from '../explain/labels.js';
import { addressBits, addressText, addressValue, type Family, type IpPrefix } from '../model/ip.js';
import { loopback } from '../model/prefixes.js';
import type { Node, Peer } from '../model/topology.js';
import { EXPLICIT_NULL, isProvisional, type Label } from '../routing/label.js';
import { payloadFamily, plannedSegments } from '../routing/stack/plan.js';
import { hopsOf, type Hop, type Walk } from '../routing/walk/walk.js';
import { TTL, u16, u32, udpInIp, type IpEnds } from './packet-bytes.js';

const PCAP_MAGIC = 0xa1b2c3d4;
const PCAP_VERSION = { major: 2, minor: 4 };
const SNAPSHOT_LENGTH = 65535;
const LINK_TYPE_ETHERNET = 1;

const ETHERTYPE = { ipv4: 0x0800, ipv6: 0x86dd, mpls: 0x8847 };
/** The first byte of a locally administered MAC address. */
const MAC_START = { node: 2, peer: 6 };
/** RFC 3032, 2.1: label, traffic class, bottom of stack, TTL. */
const LABEL_UNIT = 1 << 12;
const BOTTOM_OF_STACK = 1 << 8;

const DISCARD_PORT = 9;
/** Documentation addresses, for a payload whose ends the file does not give. */
const STAND_IN = {
  ipv4: { source: '192.0.2.254', destination: '198.51.100.254' },
  ipv6: { source: '2001:db8::fe', destination: '2001:db8:1::fe' },
};
/** Long enough that no frame needs padding. */
const PAYLOAD = [...new TextEncoder().encode('srtopo packet walk')];

/** The classic pcap format, big-endian, with a millisecond between frames. */
export function* pcap(walks: readonly Walk[]): Generator<Uint8Array> {
  yield fileHeader();
  let milliseconds = 0;
  for (const walk of walks) {
    for (const hop of hopsOf(walk)) {
      yield frameRecord(frameOf(walk, hop), milliseconds);
      milliseconds++;
    }
  }
}

export function whyNoCapture({ states }: Walk): string | undefined {
  const label = states.flatMap(state => state.stack).find(isProvisional);
  if (!label) return undefined;
  return (
    `its label ${labelText(label)} is provisional, so it has no number to put on the wire. ` +
    'State an adj-sid'
  );
}

function fileHeader(): Uint8Array {
  const timeZone = 0;
  const accuracy = 0;
  return Uint8Array.from([
    ...u32(PCAP_MAGIC),
    ...u16(PCAP_VERSION.major),
    ...u16(PCAP_VERSION.minor),
    ...u32(timeZone),
    ...u32(accuracy),
    ...u32(SNAPSHOT_LENGTH),
    ...u32(LINK_TYPE_ETHERNET),
  ]);
}

/** The frame is captured whole, so its two lengths are the same. */
function frameRecord(frame: readonly number[], milliseconds: number): Uint8Array {
  const seconds = Math.floor(milliseconds / 1000);
  const microseconds = (milliseconds % 1000) * 1000;
  const length = u32(frame.length);
  return Uint8Array.from([...u32(seconds), ...u32(microseconds), ...length, ...length, ...frame]);
}

function frameOf(walk: Walk, { from, to }: Hop): number[] {
  const { stack, tunnel } = to;
  const ends = payloadEnds(walk);
  const payload = udpInIp(ends, { source: walk.sourcePort, destination: DISCARD_PORT }, PAYLOAD);
  const labelled = [...stackBytes(stack), ...payload];
  const macs = [...macOf(to.node), ...macOf(from.node)];
  if (tunnel) {
    const outer = udpInIp(tunnel, { source: walk.sourcePort, destination: tunnel.port }, labelled);
    return [...macs, ...u16(ETHERTYPE[tunnel.family]), ...outer];
  }
  const type = stack.length > 0 ? 'mpls' : ends.family;
  return [...macs, ...u16(ETHERTYPE[type]), ...labelled];
}

function stackBytes(stack: readonly Label[]): number[] {
  return stackValues(stack).flatMap((value, i) => {
    const bottom = i === stack.length - 1 ? BOTTOM_OF_STACK : 0;
    return u32(Number(value) * LABEL_UNIT + bottom + TTL);
  });
}

/** From the node's place in the file, and a peer's place among its router's. */
function macOf(node: Node | Peer): number[] {
  if (node.kind === 'node') return [MAC_START.node, 0, ...u32(node.id + 1)];
  const router = node.node;
  const place = router.peers.indexOf(node);
  return [MAC_START.peer, ...u16(place + 1), ...u32(router.id + 1).slice(1)];
}

function payloadEnds({ plan }: Walk): IpEnds {
  const { path, ingress, labels } = plan;
  const endsInIpv6Null = stackValues(labels).at(-1) === EXPLICIT_NULL.ipv6;
  const family = payloadFamily(plan) ?? (endsInIpv6Null ? 'ipv6' : 'ipv4');
  const last = plannedSegments(plan).at(-1);
  const lastPrefix = last?.kind === 'prefix' ? last.prefix?.ip : undefined;
  const target = path.destination?.value ?? lastPrefix;
  return {
    family,
    source: loopback(ingress, family)?.address ?? STAND_IN[family].source,
    destination: target ? hostWithin(target, family) : STAND_IN[family].destination,
  };
}

/** The address as written, or the next if that is a network's own. A /31 or a /127 has none. */
function hostWithin(target: IpPrefix, family: Family): string {
  const hasNetworkAddress = target.length < addressBits(family) - 1;
  if (hasNetworkAddress && addressValue(target.address) === target.value) {
    return addressText(family, target.value + 1n);
  }
  return target.address;
}
