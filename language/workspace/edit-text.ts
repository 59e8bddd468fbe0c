/** An edit to one declaration, in words. */
import { settingsAltered, type Alteration, type Alterations } from '../explain/alterations.js';
import type { Placed } from '../lower/declarations.js';
import { defined, groupBy, unique } from '../model/collections.js';
import type { Span } from '../model/finding.js';
import { sidKey } from '../model/prefixes.js';
import { wireKey } from '../model/wire-key.js';
import type { Versions } from '../plan/diff/revision.js';
import type { Located } from '../syntax/tree.js';
import type { DeclarationPair } from './declaration-pairs.js';
import type { Snapshot } from './snapshot.js';

/** Where leaving a setting out does not mean "none". */
const UNSTATED: Record<string, Record<string, string>> = {
  LeakDecl: { at: 'every border', only: 'everything' },
  AlgoDecl: { metric: 'igp', members: 'every router' },
};

export function editText(
  pair: DeclarationPair,
  snapshots: Versions<Snapshot>,
  alterations: Alterations,
): string {
  const { title, old, current } = pair;
  // A network has its defaults whether or not a block states any.
  const isNetwork = (old ?? current)?.declaration.$type === 'NetworkDecl';
  if (!old && !isNetwork) return `${title} is added`;
  if (!current && !isNetwork) return `${title} is removed`;

  // The model knows the defaults that an edit replaces, so its words say more where it has some.
  const modelled = unique([
    ...alterationsOf(snapshots.old, old, alterations),
    ...alterationsOf(snapshots.current, current, alterations),
  ]);
  const before = { key: title, title, settings: writtenSettings(snapshots.old, old) };
  const after = { key: title, title, settings: writtenSettings(snapshots.current, current) };
  const texts = modelled.length > 0 ? modelled : defined([settingsAltered(before, after)]);
  return texts.map(({ text }) => text).join('; ') || `${title} is edited`;
}

/** The alterations of what a declaration declares. */
function alterationsOf(
  { network }: Snapshot,
  placed: Placed | undefined,
  all: Alterations,
): Alteration[] {
  if (!placed) return [];
  const { file, offset, declaration } = placed;
  const isHere = ({ extent }: { extent: Span }): boolean =>
    extent.file === file && extent.start === offset + declaration.start;
  const nodes = network.nodes.filter(isHere);
  const advertisers = [...nodes.flatMap(node => node.adverts), ...network.groups.filter(isHere)];
  const prefixes = defined(advertisers.map(({ prefix }) => prefix));
  const sidKeys = prefixes.flatMap(({ ip, sids }) => [ip.text, ...sids.map(sidKey)]);
  return defined([
    ...nodes.map(node => all.nodes.get(node.name)),
    ...sidKeys.map(key => all.sids.get(key)),
    ...network.links.filter(isHere).map(link => all.links.get(wireKey(link))),
    ...network.paths.filter(isHere).map(path => all.paths.get(path.name)),
  ]);
}

/** Each keyword of the body, with what follows it. */
function writtenSettings(snapshot: Snapshot, placed: Placed | undefined): Record<string, string> {
  if (!placed) return {};
  const { file, offset, declaration } = placed;
  const body = 'body' in declaration ? declaration.body : undefined;
  const written: readonly (Located & { key: string })[] = body?.settings ?? [];
  const settings = { ...UNSTATED[declaration.$type] };
  for (const [key, alike] of groupBy(written, setting => setting.key)) {
    const values = alike.map(({ start, end }) =>
      snapshot.wordsAt({ file, start: offset + start + key.length, end: offset + end }),
    );
    settings[key] = values.join(', ') || 'set';
  }
  return settings;
}
