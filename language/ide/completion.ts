/** Completion that knows the network. */
import { isRepeatable } from '../lower/context.js';
import { maxOf } from '../model/collections.js';
import { nextFreeIndex } from '../model/free-index.js';
import { addressText } from '../model/ip.js';
import type { Network } from '../model/network.js';
import { freshName, spell } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import type { SettledSids } from '../routing/sids.js';
import { nameValue, type Located } from '../syntax/tree.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { nameSuggestions } from './completion-names.js';
import { siteAt, type KeywordSlot, type Site } from './completion-site.js';
import { keywordHelp } from './keywords.js';

export interface Suggestion {
  label: string;
  kind: 'keyword' | 'snippet' | 'node' | 'group' | 'link' | 'peer' | 'value' | 'file';
  /** Shown beside the label. It is worked out only for the suggestions that are sent. */
  detail?: string | (() => string) | undefined;
  help?: string | undefined;
  /** In the editor's snippet syntax. */
  snippet?: string | undefined;
}

export interface Completions {
  word: Located;
  suggestions: (Suggestion & { detail: string | undefined })[];
  /** More would fit; they come as more is typed. */
  cut: boolean;
  /** The line cannot end here. */
  required: boolean;
}

const MOST_SUGGESTIONS = 200;

/** `files` lists what could be imported, as paths to write. */
export function completionsAt(
  snapshot: Snapshot,
  file: string,
  offset: number,
  files: () => string[] = (): string[] => [],
): Completions | undefined {
  const source = snapshot.source(file);
  const site = source && siteAt(source, offset);
  if (!site) return undefined;
  // After `survives any`, the rest would fit only a node named "any".
  const kinds = site.keywords.filter(
    ({ keyword, owners }) => owners[0] === 'Expect' && ['link', 'srlg', 'node'].includes(keyword),
  );
  const all = [
    ...(site.name ? nameSuggestions(snapshot, site, site.name) : []),
    ...numberSuggestions(snapshot.engine, site),
    ...(site.importPath
      ? files().map((path): Suggestion => ({ label: `"${path}"`, kind: 'file' }))
      : []),
    ...(kinds.length > 0 ? kinds : site.keywords)
      .filter(slot => isWanted(slot, site, source.text))
      .sort((a, b) => Number(a.opens) - Number(b.opens))
      .map(slot => keywordSuggestion(snapshot.engine, slot)),
  ];
  const typed = site.typed.replaceAll('"', '').toLowerCase();
  const fitting =
    all.length <= MOST_SUGGESTIONS
      ? all
      : all
          .filter(({ label }) => label.toLowerCase().includes(typed))
          .sort(
            (a, b) =>
              Number(nameValue(b.label).toLowerCase().startsWith(typed)) -
              Number(nameValue(a.label).toLowerCase().startsWith(typed)),
          );
  const suggestions = fitting.slice(0, MOST_SUGGESTIONS).map(item => ({
    ...item,
    detail: typeof item.detail === 'function' ? item.detail() : item.detail,
  }));
  return {
    word: site.word,
    suggestions,
    required: site.required,
    cut: all.length > MOST_SUGGESTIONS,
  };
}

const EXCLUDES: Record<string, string> = {
  'ip-only': 'host',
  'host': 'ip-only',
  'ca-srgb': 'anycast-scheme',
  'anycast-scheme': 'ca-srgb',
};

/** A declaration is offered at the start of a line, and a setting while it is not yet given. */
function isWanted(
  { keyword, owners: [, container = ''], opens }: KeywordSlot,
  { given, word }: Site,
  text: string,
): boolean {
  const startsLine = /(?:^|[\r\n])\s*$/.test(text.slice(Math.max(0, word.start - 200), word.start));
  if (!opens) return !startsLine || keyword === 'via' || keyword === 'from';
  if (container === 'File') return startsLine;
  return (
    isRepeatable(container, keyword) ||
    !(given.includes(keyword) || given.includes(EXCLUDES[keyword] ?? ''))
  );
}

function highestIndex(sids: SettledSids): number {
  const ofNodes = sids.inForce.filter(sid => !sid.prefix.group);
  return Math.max(
    0,
    maxOf(ofNodes, sid => sid.index),
  );
}

/** The first host address after `start` that no prefix has. */
function freeAddress({ prefixes }: Network, start: bigint): string {
  let value = start;
  while (prefixes.has(`${addressText('ipv4', ++value)}/32`));
  return `${addressText('ipv4', value)}/32`;
}

function snippetFor(
  { network, sids }: Engine,
  { keyword, owners: [owner] }: KeywordSlot,
): string | undefined {
  const index = (after: number): string => String(nextFreeIndex(network, after) ?? 1);
  const loopback = (): string => freeAddress(network, 0xc0000200n);
  const shared = (): string => `\${2:${freeAddress(network, 0xc6336400n)}} sid \${3:${index(99)}}`;
  const name = (stem: string): string =>
    freshName(
      stem,
      taken => network.names.has(taken) || network.paths.some(path => path.name === taken),
    );
  switch (`${owner ?? ''} ${keyword}`) {
    case 'Import import':
      return 'import "$1"';
    case 'NetworkDecl network':
      return 'network { ${1:ca-srgb ${2:16000-23999}} }';
    case 'NodeDecl node':
      return `node \${1:${name('R')}} { loopback \${2:${loopback()}} sid \${3:${index(highestIndex(sids))}} }`;
    case 'AnycastDecl anycast':
      return `anycast \${1:${name('Group')}} {\n\tprefix ${shared()}\n\tmembers $4\n}`;
    case 'LinkDecl link':
      return 'link $1 -- $2';
    case 'LanDecl lan':
      return `lan \${1:${name('Lan')}} { members $2 }`;
    case 'SetDecl set':
      return `set \${1:${name('Edge')}} { members $2 }`;
    case 'PathDecl path':
      return `path \${1:${name('p')}} from $2 via $3`;
    case 'PacketDecl packet':
      return `packet \${1:${name('captured')}} at $2 labels $3`;
    case 'Advert loopback':
      return `loopback \${1:${loopback()}} sid \${2:${index(highestIndex(sids))}}`;
    case 'GroupPrefix prefix':
      return `prefix ${shared()}`;
    case 'BlockSetting srgb':
      return 'srgb ${1:16000-23999}';
    case 'BlockSetting srlb':
      return 'srlb ${1:15000-15999}';
    case 'BlockSetting ca-srgb':
      return `ca-srgb \${1:${network.caSrgb?.value?.text ?? '16000-23999'}}`;
    case 'Scheme anycast-scheme':
      return 'anycast-scheme index';
    case 'Service service':
      return 'service ${1:vpn} label ${2:24001}';
    case 'Peer peer':
      return 'peer ${1:Transit} { asn ${2:64500}  peer-sid ${3:24100} }';
    case 'PeerSet peer-set':
      return 'peer-set ${1:Transits} { peer-sid ${2:24200}  members $3 }';
    case 'PeerLink link':
      return 'link ${1:upper} { peer-sid ${2:24101} }';
    case 'Direction from':
      return 'from $1 { $2 }';
    case 'Expect during':
      return 'during repair';
    default:
      return undefined;
  }
}

function keywordSuggestion(engine: Engine, slot: KeywordSlot): Suggestion {
  const [usage, meaning] = keywordHelp(slot.keyword, slot.owners) ?? [];
  const snippet = snippetFor(engine, slot);
  return {
    label: slot.keyword,
    kind: snippet && slot.owners[1] === 'File' ? 'snippet' : 'keyword',
    detail: meaning,
    help: usage,
    snippet,
  };
}

function numberSuggestions({ network, sids }: Engine, { number: slot }: Site): Suggestion[] {
  if (slot?.path === 'Segment.index')
    return sids.inForce.map(({ index, prefix }) => ({
      label: String(index),
      kind: 'value',
      detail: `${prefix.ip.text} (${spell(prefix.name)})`,
    }));
  const index =
    slot?.path === 'Advert.index' || slot?.path === 'GroupPrefix.index'
      ? nextFreeIndex(network, highestIndex(sids))
      : undefined;
  return index === undefined
    ? []
    : [{ label: String(index), kind: 'value', detail: 'the next free index' }];
}
