/** The blocks, comments and communities of an ExaBGP configuration. */
import { oneLine } from '../../../model/words.js';

/** The type and sub-type of a route target with an IPv4 address (RFC 4360, 3.2 and 4). */
const IPV4_ROUTE_TARGET = '0102';

/** An empty block is left out. */
export function exabgpBlock(head: string, lines: readonly string[]): string[] {
  if (lines.length === 0) return [];
  return [`${head} {`, ...lines.map(line => `  ${line}`), '}'];
}

/** ExaBGP reads quotes, braces and semicolons even in a comment. */
export function exabgpComment(text: string): string {
  return `# ${oneLine(text).replace(/["'{};]/g, '_')}`;
}

/**
 * ExaBGP 4.2 gives `target:10.0.0.1:3` the type of a two-byte AS number, and so sends 2560:65539.
 * A target with an address is therefore written as its eight bytes.
 */
export function targetCommunity(routeTarget: string): string {
  const [administrator = '', assigned = ''] = routeTarget.split(':');
  if (!administrator.includes('.')) return `target:${routeTarget}`;
  const address = administrator.split('.').map(octet => hexDigits(octet, 2));
  return `0x${IPV4_ROUTE_TARGET}${address.join('')}${hexDigits(assigned, 4)}`;
}

function hexDigits(decimal: string, count: number): string {
  return Number(decimal).toString(16).padStart(count, '0');
}
