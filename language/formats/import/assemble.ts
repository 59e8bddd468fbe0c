/** The one step from facts about routers to a network. */
import { indexOf, makeBlock } from '../../model/block.js';
import { unique, uniqueBy } from '../../model/collections.js';
import { comparePrefixes } from '../../model/ip.js';
import { listed } from '../../model/words.js';
import { takeAnycastGroups, type ImportedGroup } from './anycast-groups.js';
import type { Connection, Facts, PrefixFact, Router, Warning } from './facts.js';
import { makeUpIdentities } from './graph/identities.js';
import { mergeConnections, mergeRouters, mergeWarnings } from './merge.js';
import { compareNaturally } from './name-order.js';
import { wireRouters } from './wiring/wire.js';

export interface Imported {
  routers: Router[];
  groups: ImportedGroup[];
  connections: Connection[];
  warnings: Warning[];
  /** Why walks may be wrong throughout, if levels or areas were flattened. */
  flattened: Warning | undefined;
}

export function assemble(facts: Facts): Imported {
  wireRouters(facts);
  for (const router of facts.routers) router.name = writableName(router.name);
  const merged = mergeRouters(facts);
  const routers = unique(merged.values()).sort((a, b) => compareNaturally(a.name, b.name));
  const connections = mergeConnections(facts, merged);
  makeUpIdentities(routers);
  for (const router of routers) {
    turnLabelsToIndexes(router);
    router.prefixes.sort((a, b) => rankOf(a) - rankOf(b) || comparePrefixes(a.ip, b.ip));
  }
  return {
    routers,
    groups: takeAnycastGroups(routers, facts.groupNames),
    connections,
    flattened: flatteningWarning(connections),
    warnings: mergeWarnings(facts, merged),
  };
}

/** A name can hold anything but a double quote or a line break. */
function writableName(name: string): string {
  return name
    .normalize('NFC')
    .replaceAll('"', "'")
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, ' ');
}

/** A label outside the SRGB stays a label. */
function turnLabelsToIndexes(router: Router): void {
  const srgb = router.srgb && makeBlock(router.srgb);
  for (const prefix of router.prefixes) {
    if (!prefix.sid || !('label' in prefix.sid)) continue;
    const index = indexOf(srgb, prefix.sid.label);
    if (index !== undefined) prefix.sid = { index };
  }
}

/** The SID that stands for the router comes first. */
function rankOf({ isNode, sid }: PrefixFact): number {
  if (isNode) return sid ? 0 : 1;
  return sid ? 2 : 3;
}

function flatteningWarning(connections: readonly Connection[]): Warning | undefined {
  const inRegions = connections.filter(({ region }) => region);
  const firstOfEach = uniqueBy(inRegions, ({ region }) => region);
  const second = firstOfEach[1];
  if (!second) return undefined;
  const regions = firstOfEach.map(({ region = '' }) => region).sort();
  const message =
    `${listed(regions)} are flattened into one area. Real routers prefer routes within their ` +
    'own, and may not know SIDs outside it, so a walk here can be wrong.';
  return { ...second.origin, message };
}
