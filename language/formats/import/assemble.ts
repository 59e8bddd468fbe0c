/** The one step from facts about routers to a network: merging what several inputs say, and finding the anycast groups. */
import { DEFAULT_SRGB, indexOf, makeBlock } from '../../model/block.js';
import { groupBy, unique, uniqueBy } from '../../model/collections.js';
import { addressText, comparePrefixes, type IpPrefix } from '../../model/ip.js';
import { freshName, listed } from '../../model/words.js';
import {
  readPrefix,
  type Connection,
  type Facts,
  type PrefixFact,
  type Router,
  type Warning,
} from './facts.js';
import { wire } from './wiring.js';

export interface ImportedGroup {
  name: string;
  ip: IpPrefix;
  index: number;
  members: { router: Router; prefix: PrefixFact }[];
}

export interface Imported {
  routers: Router[];
  groups: ImportedGroup[];
  connections: Connection[];
  warnings: Warning[];
  /** Why walks may be wrong throughout, if levels or areas were flattened. */
  flattened: Warning | undefined;
}

/** `r2` before `r10`, whatever the machine's locale. */
const collator = new Intl.Collator('en', { numeric: true });
export const byName = (a: { name: string }, b: { name: string }): number =>
  collator.compare(a.name, b.name) || Number(a.name > b.name) - Number(a.name < b.name);

export function assemble(facts: Facts): Imported {
  wire(facts);
  // A name can hold anything but a double quote or a line break.
  for (const router of facts.routers)
    router.name = router.name
      .normalize('NFC')
      .replaceAll('"', "'")
      .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, ' ');
  const merged = mergeRouters(facts);
  const routers = unique(merged.values()).sort(byName);
  const connections = mergeConnections(facts, merged);
  giveIdentities(routers);
  for (const router of routers) tidyPrefixes(router);
  const regions = uniqueBy(
    connections.filter(({ region }) => region),
    ({ region }) => region,
  );
  const flattened = regions[1] && {
    ...regions[1].origin,
    message: `${listed(regions.map(({ region }) => region ?? '').sort())} are flattened into one area. Real routers prefer routes within their own, and may not know SIDs outside it, so a walk here can be wrong.`,
  };
  const warnings = facts.warnings.map(warning => ({
    ...warning,
    router: warning.router && merged.get(warning.router),
  }));
  return {
    routers,
    groups: findGroups(routers, facts.groupNames),
    connections,
    flattened,
    warnings: uniqueBy(warnings, ({ router, message, file }) =>
      JSON.stringify([router?.name ?? file, message]),
    ),
  };
}

const TRUST = ['dump', 'config', 'graph'];

/** Where several inputs have a router, a dump says what it does run, so that counts. Each router maps to the one that stands for it. */
function mergeRouters(facts: Facts): Map<Router, Router> {
  const merged = new Map<Router, Router>();
  for (const same of groupBy(facts.routers, router => router.name).values()) {
    const [best, ...others] = same.toSorted(
      (a, b) => TRUST.indexOf(a.source) - TRUST.indexOf(b.source),
    ) as typeof same;
    const config = others.find(router => router.source === 'config');
    // A dump that is not verbose may show no SR.
    if (config?.sr && !best.sr)
      Object.assign(best, {
        sr: true,
        srgb: config.srgb,
        srlb: config.srlb,
        prefixes: config.prefixes,
      });
    if (others[0])
      facts.warn(
        others[0].origin,
        `It is in several inputs. What the ${best.source} says counts${config && best.prefixes === config.prefixes ? ', but its SRGB and SIDs are those of its config' : ''}.`,
        best,
      );
    for (const router of same) merged.set(router, best);
  }
  return merged;
}

function mergeConnections(facts: Facts, merged: ReadonlyMap<Router, Router>): Connection[] {
  const all = facts.connections
    .map(connection => ({
      ...connection,
      trust: TRUST.indexOf(connection.ends[0]?.router.source ?? ''),
      ends: uniqueBy(
        connection.ends.map(end => ({ ...end, router: merged.get(end.router) ?? end.router })),
        end => end.router,
      ).sort((a, b) => byName(a.router, b.router)),
    }))
    .filter(({ ends }) => ends.length > 1);
  return [
    ...groupBy(all, ({ ends }) => JSON.stringify(ends.map(end => end.router.name))).values(),
  ].flatMap(parallel => {
    const trust = Math.min(...parallel.slice(0, 1000).map(connection => connection.trust));
    const [{ ends, origin }] = parallel;
    if (trust === TRUST.indexOf('config') && ends.every(end => end.router.source === 'dump')) {
      facts.warn(
        origin,
        `Its configured link to ${listed(ends.slice(1).map(end => end.router.name))} is not in the dump, so it is left out.`,
        ends[0]?.router,
      );
      return [];
    }
    return parallel.filter(connection => connection.trust === trust);
  });
}

/** A graph's nodes get the first free loopbacks and indexes, in the order of their names. */
function giveIdentities(routers: readonly Router[]): void {
  const prefixes = routers.flatMap(router => router.prefixes);
  const addresses = new Set(prefixes.map(({ ip }) => ip.address));
  const indexes = new Set(prefixes.map(({ sid }) => (sid && 'index' in sid ? sid.index : -1)));
  const bare = routers.filter(router => router.source === 'graph');
  let [address, index] = [0x0aff0000n, 0];
  for (const router of bare) {
    while (addresses.has(addressText('ipv4', ++address)));
    while (indexes.has(++index));
    router.prefixes = [
      {
        ip: readPrefix(addressText('ipv4', address)) as IpPrefix,
        sid: { index },
        flag: 'php',
        isNode: true,
        metric: 0,
      },
    ];
  }
  if (index >= DEFAULT_SRGB.size)
    for (const router of bare)
      router.srgb = [
        [16000, 15999 + Math.ceil((index + 1) / DEFAULT_SRGB.size) * DEFAULT_SRGB.size],
      ];
}

/** Labels become indexes, and the SID that stands for the router comes first. */
function tidyPrefixes(router: Router): void {
  const srgb = router.srgb && makeBlock(router.srgb);
  for (const prefix of router.prefixes) {
    const index = prefix.sid && 'label' in prefix.sid ? indexOf(srgb, prefix.sid.label) : undefined;
    if (index !== undefined) prefix.sid = { index };
  }
  router.prefixes.sort(
    (a, b) =>
      Number(b.isNode) - Number(a.isNode) ||
      Number(!a.sid) - Number(!b.sid) ||
      comparePrefixes(a.ip, b.ip),
  );
}

/** A prefix that several routers give one index. It leaves their own lists. */
function findGroups(
  routers: readonly Router[],
  knownNames: ReadonlyMap<string, string>,
): ImportedGroup[] {
  const claims = routers.flatMap(router =>
    router.prefixes.flatMap(prefix =>
      prefix.sid && 'index' in prefix.sid ? [{ router, prefix, index: prefix.sid.index }] : [],
    ),
  );
  const taken = new Set(routers.map(router => router.name));
  const groups = [...groupBy(claims, ({ prefix, index }) => `${prefix.ip.text} ${index}`).values()]
    .filter(members => members.length > 1 || knownNames.has(members[0].prefix.ip.text))
    .sort(([a], [b]) => comparePrefixes(a.prefix.ip, b.prefix.ip))
    .map((members): ImportedGroup => {
      const [
        {
          prefix: { ip },
          index,
        },
      ] = members;
      const name = freshName(
        knownNames.get(ip.text) ??
          `anycast-${ip.address.replace(/:+/g, '-').replace(/^-|-$/g, '')}`,
        candidate => taken.has(candidate),
      );
      taken.add(name);
      return { name, ip, index, members };
    });
  const grouped = new Set(groups.flatMap(group => group.members.map(({ prefix }) => prefix)));
  for (const router of routers)
    router.prefixes = router.prefixes.filter(prefix => !grouped.has(prefix));
  return groups;
}
