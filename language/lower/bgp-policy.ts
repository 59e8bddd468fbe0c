/** The path settings that only an exported BGP policy uses. */
import { MATCH_BOUNDS, MATCH_WORDS } from '../model/flowspec.js';
import { parsePrefix } from '../model/ip.js';
import type { Match, Path } from '../model/path.js';
import { clip } from '../model/words.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Name, Num, Tree } from '../syntax/tree.js';
import type { Lowering } from './lowering.js';

/** Six bytes: a short AS number and four bytes, or a long one or an IPv4 address and two (RFC 4364, 4.2). */
export function lowerRouteTarget(
  context: Lowering,
  { key, value }: Tree<ast.RouteTarget>,
): string | undefined {
  const [, administrator = '', number = ''] = /^([\d.]+):(\d+)$/.exec(value.value) ?? [];
  const asn = /^\d+$/.test(administrator) ? Number(administrator) : undefined;
  const known =
    asn === undefined ? typeof parsePrefix(administrator) !== 'string' : asn <= 0xffffffff;
  if (known && Number(number) <= (asn !== undefined && asn <= 0xffff ? 0xffffffff : 0xffff))
    return `${asn ?? administrator}:${Number(number)}`;
  context.report(
    'out-of-range',
    value,
    `${clip(value.value, 60)} is not a ${key.replace('-', ' ')}. Write ASN:N or IPV4-ADDRESS:N, where N is at most 65535 unless ASN is.`,
  );
  return undefined;
}

export function lowerMatch(context: Lowering, path: Path, setting: Tree<ast.Match>): void {
  const { field } = setting;
  if (path.matches.some(match => match.field === field)) {
    context.report(
      'duplicate-setting',
      setting,
      `"match ${field}" is already given, and the first one counts. Separate several values with commas.`,
    );
    return;
  }
  const values = [
    ...(setting.prefix ? [context.prefix(setting.prefix)] : []),
    ...setting.values.map(({ low, high }) => lowerRange(context, field, low, high ?? low)),
    ...setting.words.map(word =>
      word.$type === 'Name' || field !== 'protocol'
        ? lowerWord(context, field, word)
        : lowerRange(context, field, word, word),
    ),
  ];
  path.matches.push({ field, values: values.filter(value => value !== undefined) });
}

function lowerRange(
  context: Lowering,
  field: string,
  low: Num,
  high: Num,
): Match['values'][number] | undefined {
  const most = MATCH_BOUNDS[field] ?? 0;
  const first = context.number(low, [`"${field}"`, 0, most]);
  const last =
    first && context.number(high, [`The end of this "${field}" range`, first.value, most]);
  return first && last && [first.value, last.value];
}

function lowerWord(context: Lowering, field: string, word: Name | Num): string | undefined {
  const known = MATCH_WORDS[field] ?? [];
  const value = String(word.value);
  if (known.includes(value.toLowerCase())) return value.toLowerCase();
  context.unknown(
    { ...word, $type: 'Name', value },
    `"${field}" takes ${known.join(', ')}${field === 'protocol' ? ' or a number' : ''}, not ${value}.`,
    () => known,
  );
  return undefined;
}
