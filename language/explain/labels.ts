/** Labels and table entries in words. */
import { locate, type Block } from '../model/block.js';
import { groupBy } from '../model/collections.js';
import type { Network } from '../model/network.js';
import { adjacencyText, peeringText } from '../model/notation.js';
import { PEERING_KIND, peersOf } from '../model/peerings.js';
import { isAnycast } from '../model/prefixes.js';
import type { Node, Prefix } from '../model/topology.js';
import { counted, names } from '../model/words.js';
import { indexRead, lookUp, tableAfter, type Entry, type Table } from '../routing/entries.js';
import { isProvisional, type Label } from '../routing/label.js';

/** `2030 = CA-SRGB 2000 + index 30`. */
export function arithmetic(blockName: string, block: Block, index: number): string {
  const place = locate(block, index);
  if (!place) return `none: ${blockName} ${block.text} cannot hold index ${index}`;
  const earlier = place.skipped > 0 ? ` − ${place.skipped} in earlier ranges` : '';
  return `${place.low + index - place.skipped} = ${blockName} ${place.low} + index ${index}${earlier}`;
}

/** How the label's value comes about. */
export function derivation(label: Label): string {
  const value = String(label.value);
  switch (label.role) {
    case 'prefix':
    case 'apsl':
      return arithmetic(`${label.reader.name}'s SRGB`, label.block, label.prefix.index);
    case 'capsl':
      return arithmetic('CA-SRGB', label.block, label.prefix.index);
    case 'index':
      return `${value} = index ${value} itself`;
    case 'adjacency':
      return isProvisional(label)
        ? `${value} is provisional, as the link states no adj-sid`
        : `${value} = the adj-sid of ${adjacencyText(label.adjacency)}`;
    case 'peering':
      return `${value} = the ${PEERING_KIND[label.peering.kind]} SID of ${peeringText(label.peering)}`;
    case 'service':
      return `${value} = ${label.service.node.name}'s label for the service ${label.service.name}`;
    case 'null':
      return `${value} = the ${label.value === 2 ? 'IPv6' : 'IPv4'} explicit null`;
    case 'pasted':
      return `${value} as pasted`;
  }
}

export function entryMeaning(entry: Entry): string {
  switch (entry.kind) {
    case 'prefix':
      return `index ${entry.prefix.index}, ${isAnycast(entry.prefix) ? 'the anycast segment ' : ''}${entry.prefix.name}`;
    case 'local':
      return !entry.prefix
        ? 'an explicit null'
        : isAnycast(entry.prefix)
          ? `its own APSL for ${entry.prefix.name}`
          : `its own prefix ${entry.prefix.ip.text}`;
    case 'adjacency': {
      const links =
        entry.adjacencies.length > 1 ? `, over ${counted(entry.adjacencies.length, 'link')}` : '';
      return `the adjacency to ${entry.adjacencies[0]?.to.name ?? ''}${links}`;
    }
    case 'peering':
      return `the ${PEERING_KIND[entry.peering.kind]} SID of ${peeringText(entry.peering)}`;
    case 'service':
      return `the service ${entry.service.name}`;
  }
}

function effect(entry: Entry): string {
  switch (entry.kind) {
    case 'prefix':
      return `sends the packet to ${entry.prefix.name}`;
    case 'adjacency':
      return `sends the packet to ${entry.adjacencies[0]?.to.name ?? ''}`;
    case 'peering':
      return `sends the packet to ${names(peersOf(entry.peering), 3)} (AS ${peersOf(entry.peering)[0]?.asn ?? 'unknown'})`;
    case 'service':
      return `delivers the packet to the service ${entry.service.name}`;
    case 'local':
      return 'takes the packet for its own';
  }
}

/** What `node` does with `label` in `table`, as a sentence without its subject and its full stop. */
export function fateIn(
  network: Network,
  node: Node,
  table: Table,
  { label, called }: { label: Label; called?: string },
): string {
  const entry = lookUp(network, node, table, label);
  const index = indexRead(network, node, table, label);
  const what = called ?? String(label.value);
  if (index !== undefined && (entry?.kind === 'prefix' || entry?.kind === 'local' || !entry)) {
    const unused = network.byIndex.has(index)
      ? `, its own, which its ${table} does not hold,`
      : ', which no prefix has,';
    return `reads ${what} as index ${index}${entry ? ` and ${effect(entry)}` : `${unused} and drops the packet`}`;
  }
  return entry
    ? `finds ${what} in its ${table} and ${effect(entry)}`
    : `has no ${table} entry for ${what} and drops the packet`;
}

const MOST_FATES = 6;
const MOST_MEMBERS = 64;

/** What each member does with the label that follows the anycast segment. */
export function memberFates(
  network: Network,
  anycast: Prefix,
  members: readonly Node[],
  label: Label,
): string {
  const alike = [
    ...groupBy(members.slice(0, MOST_MEMBERS), member =>
      fateIn(network, member, tableAfter(member, anycast), { label }),
    ),
  ].slice(0, MOST_FATES);
  const left = alike.reduce((count, [, same]) => count - same.length, members.length);
  const fates = alike.map(
    ([fate, same]) => `${same.length > 1 ? 'Each of ' : ''}${names(same)} ${fate}.`,
  );
  return [...fates, ...(left > 0 ? [`(${counted(left, 'more member')} not shown.)`] : [])].join(
    ' ',
  );
}
