/** The path settings that only an exported BGP policy uses. */
import { MATCH_BOUNDS, MATCH_WORDS } from '../model/flowspec.js';
import { parsePrefix } from '../model/ip.js';
import type { Match, Path } from '../model/path.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Name, Num, Tree } from '../syntax/tree.js';
import type { Lowering } from './lowering.js';
import { alreadyGiven } from './settings.js';
import { lowerNumber, lowerPrefix, quotedAddress } from './values.js';

type MatchValue = Match['values'][number];

const MOST_IN_TWO_BYTES = 0xffff;
const MOST_IN_FOUR_BYTES = 0xffffffff;

/** A route target or a route distinguisher, in its usual spelling. */
export function lowerRouteTarget(
  context: Lowering,
  { key, value: written }: Tree<ast.RouteTarget>,
): string | undefined {
  const target = parseRouteTarget(written.value);
  if (target !== undefined) return target;
  const message =
    `${quotedAddress(written)} is not a ${key.replace('-', ' ')}. ` +
    `Write ASN:N or IPV4-ADDRESS:N, where N is at most ${MOST_IN_TWO_BYTES} unless ASN is.`;
  context.report('out-of-range', written, message);
  return undefined;
}

/**
 * Six bytes: a short AS number and four bytes, or a long one or an IPv4 address and two
 * (RFC 4364, 4.2).
 */
function parseRouteTarget(text: string): string | undefined {
  const [, administrator, digits] = /^([\d.]+):(\d+)$/.exec(text) ?? [];
  if (administrator === undefined) return undefined;
  const assigned = Number(digits);
  if (administrator.includes('.')) {
    const isAddress = typeof parsePrefix(administrator) !== 'string';
    return isAddress && assigned <= MOST_IN_TWO_BYTES ? `${administrator}:${assigned}` : undefined;
  }
  const asn = Number(administrator);
  const mostAssigned = asn <= MOST_IN_TWO_BYTES ? MOST_IN_FOUR_BYTES : MOST_IN_TWO_BYTES;
  return asn <= MOST_IN_FOUR_BYTES && assigned <= mostAssigned ? `${asn}:${assigned}` : undefined;
}

/** One component of the path's FlowSpec rule. A value in error is left out. */
export function lowerMatch(context: Lowering, path: Path, setting: Tree<ast.Match>): void {
  const { field } = setting;
  if (path.matches.some(match => match.field === field)) {
    const message = `${alreadyGiven(`match ${field}`)} Separate several values with commas.`;
    context.report('duplicate-setting', setting, message);
    return;
  }

  const values: (MatchValue | undefined)[] = [];
  if (setting.prefix) values.push(lowerPrefix(context, setting.prefix));
  for (const { low, high = low } of setting.values) {
    values.push(lowerRange(context, field, low, high));
  }
  for (const word of setting.words) {
    if (word.$type === 'Num' && takesNumbers(field)) {
      values.push(lowerRange(context, field, word, word));
    } else {
      values.push(lowerWord(context, field, word));
    }
  }
  path.matches.push({ field, values: values.filter(value => value !== undefined) });
}

/** Of the fields that take words, only this one takes numbers too. */
function takesNumbers(field: string): boolean {
  return field === 'protocol';
}

function lowerRange(context: Lowering, field: string, from: Num, to: Num): MatchValue | undefined {
  const high = MATCH_BOUNDS[field] ?? 0;
  const first = lowerNumber(context, from, { what: `"${field}"`, low: 0, high });
  if (first === undefined) return undefined;
  const what = `The end of this "${field}" range`;
  const last = lowerNumber(context, to, { what, low: first, high });
  return last === undefined ? undefined : [first, last];
}

function lowerWord(context: Lowering, field: string, word: Name | Num): string | undefined {
  const known = MATCH_WORDS[field] ?? [];
  const written = String(word.value);
  const lowerCase = written.toLowerCase();
  if (known.includes(lowerCase)) return lowerCase;
  const orNumber = takesNumbers(field) ? ' or a number' : '';
  const problem = `"${field}" takes ${known.join(', ')}${orNumber}, not ${written}.`;
  context.reportUnknown({ ...word, $type: 'Name', value: written }, problem, () => known);
  return undefined;
}
