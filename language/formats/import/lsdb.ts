/** From link-state dumps to facts. A link counts only if both its ends report it, in one level. */
import { getOrAdd, groupBy, uniqueBy } from '../../model/collections.js';
import { addressBits } from '../../model/ip.js';
import { DROPPED } from './device.js';
import { LEVEL, type Connection, type End, type Facts, type Router } from './facts.js';
import { fragmentsByRouter, matchSystemIds } from './lsdb-names.js';
import type { Dump, Lsp, Neighbour } from './lsdb-syntax.js';

const EXTRAS = {
  'algorithm': DROPPED.flexAlgo,
  'lan-sid': 'Its adjacency SIDs on a LAN are left out.',
  'topology': 'Its separate IPv6 topology is left out: IPv6 follows the IPv4 links and metrics.',
  'binding': DROPPED.mapping,
};

/** One level of one dump, with each name and system ID in it resolved. */
interface Database {
  level: 1 | 2;
  routers: Map<Router, Lsp[]>;
  lsps: Lsp[];
  find(system: string): Router | undefined;
}

export function addDumps(facts: Facts, dumps: readonly Dump[]): void {
  const byName = new Map<string, Router>();
  const aliases = new Map<string, Router>();
  const databases = dumps.flatMap(dump =>
    [...groupBy(dump.lsps, lsp => lsp.level)].map(([level, lsps]): Database => {
      const routers = new Map<Router, Lsp[]>();
      const owners = new Map<Lsp, Router>();
      for (const own of fragmentsByRouter(lsps)) {
        const [first] = own;
        const name =
          own.find(lsp => lsp.hostname)?.hostname ??
          dump.hostnames.get(first.system) ??
          aliases.get(first.system)?.name ??
          first.system;
        const router = getOrAdd(byName, name, () => facts.addRouter(name, 'dump', first.origin));
        // A database that is captured twice counts once, as it was last.
        routers.set(
          router,
          first.fragment === '00' ? own : [...(routers.get(router) ?? []), ...own],
        );
        owners.set(first, router);
        if (aliases.has(first.system) && aliases.get(first.system) !== router)
          facts.warn(
            first.origin,
            'Its name is cut to the same text as another in the dump, so their links may be mixed up.',
            router,
          );
        for (const alias of [first.system, first.systemId ?? name, name])
          aliases.set(alias, router);
      }
      const ids = new Map(
        [...dump.hostnames].flatMap(([id, name]) =>
          byName.has(name) ? [[id, byName.get(name) as Router]] : [],
        ),
      );
      const named = new Set([...ids.values()].map(router => `name ${router.name}`));
      const matched = matchSystemIds(
        uniqueBy(lsps, lsp => `${lsp.hostname ?? lsp.system}.${lsp.circuit}-${lsp.fragment}`),
        id => aliases.has(id) || ids.has(id) || named.has(id),
      );
      if (matched.size > 0)
        facts.warn(
          lsps[0].origin,
          'The dump names neighbours by system ID alone. They are matched to host names by the order of the LSPs; add the output of "show isis hostname" to be sure.',
        );
      for (const [id, lsp] of matched) ids.set(id, owners.get(lsp) as Router);
      return {
        level,
        routers,
        lsps,
        find: (system): Router | undefined => ids.get(system) ?? aliases.get(system),
      };
    }),
  );
  const all = databases.flatMap(database => [...database.routers]);
  for (const [router, own] of groupBy(all, ([owner]) => owner))
    describeRouter(
      facts,
      router,
      own.flatMap(([, lsps]) => lsps),
    );
  warnOfLeaks(
    facts,
    all.flatMap(([, lsps]) => lsps),
  );
  addConnections(
    facts,
    databases.toSorted((a, b) => b.level - a.level).map(database => connectionsOf(facts, database)),
  );
}

function describeRouter(facts: Facts, router: Router, lsps: readonly Lsp[]): void {
  const srgb = lsps.find(lsp => lsp.srgb.length > 0)?.srgb;
  const ids = new Set(lsps.flatMap(lsp => lsp.routerIds));
  const own = lsps
    .flatMap(lsp => lsp.prefixes)
    .filter(
      ({ leaked, sid, ip }) =>
        !leaked &&
        (srgb && sid ? true : ids.has(ip.address) && ip.length === addressBits(ip.family)),
    );
  Object.assign(router, {
    sr: srgb !== undefined,
    srgb,
    srlb: lsps.find(lsp => lsp.srlb.length > 0)?.srlb,
    msd: lsps.find(lsp => lsp.msd)?.msd,
    overload: lsps.some(lsp => lsp.overload && lsp.fragment === '00'),
    prefixes: uniqueBy(
      own.toSorted((a, b) => Number(!a.sid) - Number(!b.sid)),
      ({ ip }) => ip.text,
    ).map(prefix => ({
      ...prefix,
      sid: srgb && prefix.sid,
      isNode: prefix.isNode || !prefix.sid || ids.has(prefix.ip.address),
    })),
  });
  if (!srgb)
    facts.warn(
      router.origin,
      'The dump shows no SRGB for it, so it is IP-only. If it does run SR, capture "show isis database verbose".',
      router,
    );
  for (const [kind, origin] of uniqueBy(
    lsps.flatMap(lsp => [...lsp.extras]),
    ([key]) => key,
  ))
    facts.warn(origin, EXTRAS[kind], router);
}

function warnOfLeaks(facts: Facts, lsps: readonly Lsp[]): void {
  for (const [text, copies] of groupBy(
    lsps.flatMap(lsp => lsp.prefixes).filter(({ sid }) => sid),
    ({ ip }) => ip.text,
  )) {
    if (copies.every(({ leaked }) => leaked))
      facts.warn(
        copies[0].origin,
        `The SID of ${text} is left out: it is passed on from another level, and its owner is not in the dump.`,
      );
  }
}

/** Where a router reports both, its wide metrics count. */
function neighboursOf(lsps: readonly Lsp[]): Neighbour[] {
  const all = lsps.flatMap(lsp => lsp.neighbours);
  return all.some(({ wide }) => wide) ? all.filter(({ wide }) => wide) : all;
}

function connectionsOf(facts: Facts, database: Database): Connection[] {
  const { routers, lsps, level } = database;
  const reports = [...routers].flatMap(([router, own]) =>
    neighboursOf(own).map(neighbour => ({
      router,
      neighbour,
      far: database.find(neighbour.system),
    })),
  );
  const key = (from: Router | undefined, to: Router | undefined, circuit: string): string =>
    JSON.stringify([from?.name, to?.name, circuit]);
  const waiting = groupBy(reports, ({ router, far, neighbour }) =>
    key(router, far, neighbour.circuit),
  );
  const used = new Set<Neighbour>();
  const found: Connection[] = [];
  const connect = (joined: typeof reports): void => {
    const ends = joined.map(({ router, neighbour: { metric, adjSid } }): End => ({
      router,
      metric,
      adjSid: router.sr ? adjSid : undefined,
    }));
    if (joined[0] && joined.length > 1)
      found.push({ ends, region: LEVEL[level], origin: joined[0].neighbour.origin });
    for (const { neighbour } of joined.length > 1 ? joined : []) used.add(neighbour);
  };
  for (const report of reports.filter(
    ({ neighbour, far, router }) => neighbour.circuit === '00' && far !== router,
  )) {
    const { router, far, neighbour } = report;
    const replies =
      used.has(neighbour) || !far
        ? []
        : (waiting.get(key(far, router, '00'))?.filter(reply => !used.has(reply.neighbour)) ?? []);
    const reply =
      replies.find(
        ({ neighbour: back }) => back.local !== undefined && back.local === neighbour.remote,
      ) ??
      replies.find(({ neighbour: back }) => back.metric === neighbour.metric) ??
      replies[0];
    if (reply) connect([report, reply]);
  }
  for (const pseudonode of groupBy(
    lsps.filter(({ circuit }) => circuit !== '00'),
    lsp => `${lsp.system}.${lsp.circuit}`,
  ).values()) {
    const [{ system, circuit }] = pseudonode;
    const members = new Set(neighboursOf(pseudonode).map(member => database.find(member.system)));
    connect(
      [...members].flatMap(
        member => waiting.get(key(member, database.find(system), circuit))?.slice(0, 1) ?? [],
      ),
    );
  }
  for (const { router, neighbour, far } of reports.filter(report => !used.has(report.neighbour))) {
    const what =
      neighbour.circuit === '00'
        ? `its link to ${far?.name ?? neighbour.system}`
        : `its LAN ${neighbour.system}.${neighbour.circuit}`;
    facts.warn(
      neighbour.origin,
      `In ${LEVEL[level]}, ${what} is left out, as ${far ? 'no other end reports it' : 'the dump has no LSP for that end'}.`,
      router,
    );
  }
  return found;
}

/** A link that is in both levels, or in two dumps, counts once. */
function addConnections(facts: Facts, perDatabase: readonly Connection[][]): void {
  const counts = new Map<string, number>();
  for (const connections of perDatabase) {
    for (const [members, parallel] of groupBy(connections, ({ ends }) =>
      JSON.stringify(ends.map(end => end.router.name).sort()),
    )) {
      const known = counts.get(members) ?? 0;
      for (const connection of parallel.slice(known)) facts.connections.push(connection);
      counts.set(members, Math.max(known, parallel.length));
    }
  }
  const sample = perDatabase.flat().find(({ ends }) => ends.some(end => end.adjSid !== undefined));
  if (sample)
    facts.warn(
      sample.origin,
      'The adjacency SIDs are those of the moment of the dump. A router may pick others when it restarts.',
    );
}
