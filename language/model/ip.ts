import ipaddr from 'ipaddr.js';

export type Family = 'ipv4' | 'ipv6';

export interface IpPrefix {
  readonly family: Family;
  /** As written, in canonical form. It may have host bits. */
  readonly address: string;
  readonly length: number;
  /** The network's address, without host bits. */
  readonly value: bigint;
  /** `value/length` in canonical form: equal for equal prefixes. */
  readonly text: string;
}

export const addressBits = (family: Family): number => (family === 'ipv4' ? 32 : 128);

export const addressBytes = (address: string): number[] => ipaddr.parse(address).toByteArray();

export const addressValue = (address: string): bigint =>
  addressBytes(address).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);

export function addressText(family: Family, value: bigint): string {
  const count = addressBits(family) / 8;
  const address = ipaddr.fromByteArray(
    Array.from({ length: count }, (_, i) => Number((value >> BigInt(8 * (count - 1 - i))) & 255n)),
  );
  return address instanceof ipaddr.IPv6 ? address.toRFC5952String() : address.toString();
}

function masked(family: Family, value: bigint, length: number): bigint {
  const hostBits = BigInt(addressBits(family) - length);
  return (value >> hostBits) << hostBits;
}

/** The prefix, or why the text is none. With no length it is a host route. */
export function parsePrefix(text: string): IpPrefix | string {
  const [written = '', lengthText, extra] = text.split('/');
  const family: Family = written.includes(':') ? 'ipv6' : 'ipv4';
  const bits = addressBits(family);
  if (family === 'ipv4' && !ipaddr.IPv4.isValidFourPartDecimal(written))
    return 'an IPv4 address is four numbers from 0 to 255, with no leading zeros';
  if (family === 'ipv6' && (written.includes('%') || !ipaddr.IPv6.isValid(written)))
    return 'it is not a well-formed IPv6 address';
  const length =
    lengthText === undefined ? bits : /^\d{1,3}$/.test(lengthText) ? Number(lengthText) : Infinity;
  if (length > bits || extra !== undefined) return `the length must be 0 to ${bits}`;
  const full = addressValue(written);
  const value = masked(family, full, length);
  const address = family === 'ipv4' ? written : addressText(family, full);
  return {
    family,
    address,
    length,
    value,
    text: `${value === full ? address : addressText(family, value)}/${length}`,
  };
}

export function covers(outer: IpPrefix, inner: IpPrefix): boolean {
  return (
    outer.family === inner.family &&
    outer.length <= inner.length &&
    masked(inner.family, inner.value, outer.length) === outer.value
  );
}

/** The order in which prefixes win an index: IPv4, then the shorter, then the lower (RFC 8660, 2.5.1). */
export function comparePrefixes(a: IpPrefix, b: IpPrefix): number {
  return (
    addressBits(a.family) - addressBits(b.family) ||
    a.length - b.length ||
    Number(a.value > b.value) - Number(a.value < b.value)
  );
}
