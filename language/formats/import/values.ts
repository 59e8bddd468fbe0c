/** Addresses, label blocks and areas, from the words that routers use for them. */
import type { Range } from '../../model/block.js';
import { parsePrefix, type IpPrefix } from '../../model/ip.js';
import type { Captures } from './rules.js';

/** An address with a length or a dotted mask. Undefined if it is none. */
export function readPrefix(address = '', mask?: string): IpPrefix | undefined {
  const parsed = parsePrefix(mask === undefined ? address : `${address}/${onesIn(mask)}`);
  return typeof parsed === 'string' ? undefined : parsed;
}

function onesIn(mask: string): number {
  let ones = 0;
  for (const octet of mask.split('.')) {
    ones += Number(octet).toString(2).replaceAll('0', '').length;
  }
  return ones;
}

export function rangeFromBounds({ low, high }: Captures): Range {
  return [Number(low), Number(high)];
}

export function rangeFromSize({ base, size }: Captures): Range {
  return [Number(base), Number(base) + Number(size) - 1];
}

/** An OSPF area as a dotted quad, however it is written. */
export function dottedArea(area = ''): string {
  if (!/^\d+$/.test(area)) return area;
  const octets = [24, 16, 8, 0].map(shift => (Number(area) >>> shift) & 255);
  return octets.join('.');
}
