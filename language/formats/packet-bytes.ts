/** Numbers, UDP datagrams and IP packets as bytes, in network order. */
import { addressBytes, type Family } from '../model/ip.js';

export interface IpEnds {
  family: Family;
  source: string;
  destination: string;
}

interface UdpPorts {
  source: number;
  destination: number;
}

/** TTLs are not modelled. */
export const TTL = 64;
const UDP = 17;
const UDP_HEADER_LENGTH = 8;
const IPV4_HEADER_LENGTH = 20;
/** Version 4 with five words of header, and no type of service. */
const IPV4_START = [0x45, 0];
/** No identification, and "don't fragment". */
const IPV4_UNFRAGMENTED = [0, 0, 0x40, 0];
/** Version 6, with no traffic class or flow label. */
const IPV6_START = [0x60, 0, 0, 0];

export function u16(value: number): number[] {
  return [(value >> 8) & 255, value & 255];
}

export function u32(value: number): number[] {
  return [...u16(value >>> 16), ...u16(value)];
}

export function udpInIp(ends: IpEnds, ports: UdpPorts, payload: readonly number[]): number[] {
  const addresses = [...addressBytes(ends.source), ...addressBytes(ends.destination)];
  const udp = udpDatagram(addresses, ports, payload);
  if (ends.family === 'ipv6') {
    return [...IPV6_START, ...u16(udp.length), UDP, TTL, ...addresses, ...udp];
  }
  const length = u16(IPV4_HEADER_LENGTH + udp.length);
  const start = [...IPV4_START, ...length, ...IPV4_UNFRAGMENTED, TTL, UDP];
  const sum = checksum([...start, ...addresses]);
  return [...start, ...u16(sum), ...addresses, ...udp];
}

function udpDatagram(
  addresses: readonly number[],
  ports: UdpPorts,
  payload: readonly number[],
): number[] {
  const length = u16(UDP_HEADER_LENGTH + payload.length);
  const pseudoHeader = [...addresses, 0, UDP, ...length];
  const header = [...u16(ports.source), ...u16(ports.destination), ...length];
  // A checksum of 0 would mean that there is none.
  const sum = checksum([...pseudoHeader, ...header, ...payload]) || 0xffff;
  return [...header, ...u16(sum), ...payload];
}

/** RFC 1071. */
function checksum(bytes: readonly number[]): number {
  let sum = bytes.reduce((total, byte, i) => total + (i % 2 === 0 ? byte << 8 : byte), 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return sum ^ 0xffff;
}
