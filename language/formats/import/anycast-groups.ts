/** An anycast group is a prefix that several routers give one index. */
import { groupBy } from '../../model/collections.js';
import { comparePrefixes, type IpPrefix } from '../../model/ip.js';
import { freshName } from '../../model/words.js';
import type { PrefixFact, Router } from './facts.js';

export interface ImportedGroup {
  name: string;
  ip: IpPrefix;
  index: number;
  members: IndexedPrefix[];
}

interface IndexedPrefix {
  router: Router;
  prefix: PrefixFact;
  index: number;
}

/**
 * The groups' prefixes leave the routers' own lists. A prefix in `knownNames` is a group even with
 * one member.
 */
export function takeAnycastGroups(
  routers: readonly Router[],
  knownNames: ReadonlyMap<string, string>,
): ImportedGroup[] {
  const bySid = groupBy(
    indexedPrefixes(routers),
    ({ prefix, index }) => `${prefix.ip.text} ${index}`,
  );
  const shared = [...bySid.values()]
    .filter(members => members.length > 1 || knownNames.has(members[0].prefix.ip.text))
    .sort(([a], [b]) => comparePrefixes(a.prefix.ip, b.prefix.ip));

  const taken = new Set(routers.map(router => router.name));
  const groups: ImportedGroup[] = [];
  for (const members of shared) {
    const [{ prefix, index }] = members;
    const wanted = knownNames.get(prefix.ip.text) ?? nameAfter(prefix.ip);
    const name = freshName(wanted, candidate => taken.has(candidate));
    taken.add(name);
    groups.push({ name, ip: prefix.ip, index, members });
  }

  const grouped = new Set(shared.flat().map(({ prefix }) => prefix));
  for (const router of routers) {
    router.prefixes = router.prefixes.filter(prefix => !grouped.has(prefix));
  }
  return groups;
}

function indexedPrefixes(routers: readonly Router[]): IndexedPrefix[] {
  const indexed: IndexedPrefix[] = [];
  for (const router of routers) {
    for (const prefix of router.prefixes) {
      const { sid } = prefix;
      if (sid && 'index' in sid) indexed.push({ router, prefix, index: sid.index });
    }
  }
  return indexed;
}

function nameAfter({ address }: IpPrefix): string {
  return `anycast-${address.replace(/:+/g, '-').replace(/^-|-$/g, '')}`;
}
