/** The lines that declare one imported node, anycast group, link or LAN. */
import type { Range } from '../../model/block.js';
import { minOf } from '../../model/collections.js';
import { DEFAULT_METRIC, type Flag } from '../../model/topology.js';
import { oneLine, spell } from '../../model/words.js';
import { withLength } from '../addresses.js';
import type { ImportedGroup } from './anycast-groups.js';
import type { Connection, ConnectionEnd, PrefixFact, Router } from './facts.js';

interface ListedMember {
  name: string;
  /** Each with a space before it. */
  settings: string;
}

const MEMBER_COLUMNS = 84;

export function nodeDeclaration(router: Router): string[] {
  const head = `node ${spell(router.name)}`;
  const settings = router.sr ? srSettings(router) : ['ip-only'];
  if (router.overload) settings.push('overload');
  for (const prefix of router.prefixes) settings.push(prefixSetting(prefix));
  return settings.length > 1 ? inBraces(head, settings) : [onOneLine(head, settings)];
}

function srSettings({ srgb, srlb, msd }: Router): string[] {
  const settings: string[] = [];
  if (srgb) settings.push(`srgb ${rangesText(srgb)}`);
  if (srlb) settings.push(`srlb ${rangesText(srlb)}`);
  if (msd !== undefined) settings.push(`msd ${figure(msd)}`);
  return settings;
}

function prefixSetting({ ip, sid, isNode, flag }: PrefixFact): string {
  const head = `${isNode ? 'loopback' : 'prefix'} ${ip.text}`;
  if (!sid) return head;
  const value = 'index' in sid ? `sid ${figure(sid.index)}` : `label ${figure(sid.label)}`;
  return `${head} ${value}${flagSuffix(flag)}`;
}

export function anycastDeclaration({ name, ip, index, members }: ImportedGroup): string[] {
  // Only the difference between the members' metrics decides anything.
  const least = minOf(members, ({ prefix }) => prefix.metric);
  const listedMembers = members.map(({ router, prefix: { flag, metric } }) => {
    const surcharge = metric > least ? ` metric ${figure(metric - least)}` : '';
    return { name: router.name, settings: flagSuffix(flag) + surcharge };
  });
  return inBraces(`anycast ${spell(name)}`, [
    `prefix ${ip.text} sid ${figure(index)}`,
    ...memberLines(listedMembers),
  ]);
}

export function linkDeclaration({ ends }: Connection, name: string | undefined): string[] {
  const between = ends.map(end => spell(end.router.name)).join(' -- ');
  const head = name === undefined ? `link ${between}` : `link ${between} as ${name}`;
  const metric = ends[0]?.metric ?? DEFAULT_METRIC;
  const isSymmetric = ends.every(end => end.metric === metric);
  const shared = isSymmetric && metric !== DEFAULT_METRIC ? [`metric ${figure(metric)}`] : [];

  const directions: string[] = [];
  for (const end of ends) {
    const settings = interfaceSettings(end);
    if (!isSymmetric) settings.unshift(`metric ${figure(end.metric)}`);
    if (settings.length > 0) directions.push(onOneLine(`from ${spell(end.router.name)}`, settings));
  }
  if (directions.length === 0) return [onOneLine(head, shared)];
  return inBraces(head, [...shared, ...directions]);
}

function interfaceSettings({ adjSid, interface: port, address }: ConnectionEnd): string[] {
  const settings: string[] = [];
  if (adjSid !== undefined) settings.push(`adj-sid ${figure(adjSid)}`);
  if (port) settings.push(`interface ${spell(oneLine(port).replaceAll('"', "'"))}`);
  if (address) settings.push(`address ${withLength(address)}`);
  return settings;
}

export function lanDeclaration({ ends }: Connection, name: string): string[] {
  const members = ends.map(({ router, metric }) => ({
    name: router.name,
    settings: metric === DEFAULT_METRIC ? '' : ` metric ${figure(metric)}`,
  }));
  return inBraces(`lan ${spell(name)}`, memberLines(members));
}

function memberLines(members: readonly ListedMember[]): string[] {
  const rows: string[] = [];
  let row = '';
  for (const { name, settings } of members) {
    if (row === '') {
      row = spell(name) + settings;
    } else if (row.length + name.length + settings.length < MEMBER_COLUMNS) {
      row += `, ${spell(name)}${settings}`;
    } else {
      rows.push(`${row},`);
      row = spellAtLineStart(name) + settings;
    }
  }
  rows.push(row);
  return rows.map((text, i) => (i === 0 ? `members ${text}` : `  ${text}`));
}

/** A name that could be a keyword would be read as one there. */
function spellAtLineStart(name: string): string {
  return /^[a-z-]+$/i.test(name) ? `"${name}"` : spell(name);
}

function inBraces(head: string, settings: readonly string[]): string[] {
  return [`${head} {`, ...settings.map(setting => `  ${setting}`), '}'];
}

function onOneLine(head: string, settings: readonly string[]): string {
  return settings.length === 0 ? head : `${head} { ${settings.join('  ')} }`;
}

function flagSuffix(flag: Flag): string {
  return flag === 'php' ? '' : ` ${flag}`;
}

function rangesText(ranges: readonly Range[]): string {
  return ranges.map(range => range.map(figure).join('-')).join(', ');
}

/**
 * A number that the language can read. One that was absurd in the input stays out of range, for
 * the check to report.
 */
function figure(value: number): string {
  return String(value > 0 ? Math.min(value, Number.MAX_SAFE_INTEGER) : 0);
}
