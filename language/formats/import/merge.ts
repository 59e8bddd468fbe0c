/** Merges what several inputs say of the same routers. */
import { groupBy, minBy, uniqueBy } from '../../model/collections.js';
import { listed } from '../../model/words.js';
import {
  routerNamesOn,
  type Connection,
  type Facts,
  type InputKind,
  type Router,
  type Warning,
} from './facts.js';
import { compareNaturally } from './name-order.js';

/** For each router, the one that stands for it. */
type Merged = ReadonlyMap<Router, Router>;

/** The lowest counts: a dump says what a router does run. */
const PRECEDENCE: Record<InputKind, number> = { dump: 0, config: 1, graph: 2 };
const PARALLELS_COMPARED = 1000;

interface SourcedConnection extends Connection {
  source: InputKind;
}

export function mergeRouters(facts: Facts): Merged {
  const merged = new Map<Router, Router>();
  for (const namesakes of groupBy(facts.routers, router => router.name).values()) {
    namesakes.sort((a, b) => PRECEDENCE[a.source] - PRECEDENCE[b.source]);
    const [best, ...others] = namesakes;
    absorb(facts, best, others);
    for (const router of namesakes) merged.set(router, best);
  }
  return merged;
}

function absorb(facts: Facts, best: Router, others: readonly Router[]): void {
  const [runnerUp] = others;
  if (!runnerUp) return;
  let verdict = `What the ${best.source} says counts`;
  const config = others.find(router => router.source === 'config');
  // A dump that is not verbose may show no SR.
  if (config?.sr && !best.sr) {
    best.sr = true;
    best.srgb = config.srgb;
    best.srlb = config.srlb;
    best.prefixes = config.prefixes;
    verdict += ', but its SRGB and SIDs are those of its config';
  }
  facts.warn(runnerUp.origin, `It is in several inputs. ${verdict}.`, best);
}

/** Between the same routers, only the connections from one kind of input count. */
export function mergeConnections(facts: Facts, merged: Merged): Connection[] {
  const all = facts.connections
    .map(connection => betweenMergedRouters(connection, merged))
    .filter(({ ends }) => ends.length > 1);
  const byMembers = groupBy(all, connection => JSON.stringify(routerNamesOn(connection)));

  const kept: Connection[] = [];
  for (const parallel of byMembers.values()) {
    const [first] = parallel;
    const sources = parallel.slice(0, PARALLELS_COMPARED).map(({ source }) => source);
    const bestSource = minBy(sources, source => PRECEDENCE[source]);
    if (bestSource === 'config' && first.ends.every(end => end.router.source === 'dump')) {
      const others = listed(routerNamesOn(first).slice(1));
      const message = `Its configured link to ${others} is not in the dump, so it is left out.`;
      facts.warn(first.origin, message, first.ends[0]?.router);
      continue;
    }
    for (const connection of parallel) {
      if (connection.source === bestSource) kept.push(connection);
    }
  }
  return kept;
}

/** Its ends come in the order of their names. */
function betweenMergedRouters(connection: Connection, merged: Merged): SourcedConnection {
  const source = connection.ends[0]?.router.source ?? 'graph';
  const moved = connection.ends.map(end => ({
    ...end,
    router: merged.get(end.router) ?? end.router,
  }));
  const ends = uniqueBy(moved, end => end.router);
  ends.sort((a, b) => compareNaturally(a.router.name, b.router.name));
  return { ...connection, source, ends };
}

/** Each message once for a router or a file. */
export function mergeWarnings(facts: Facts, merged: Merged): Warning[] {
  const warnings = facts.warnings.map(warning => ({
    ...warning,
    router: warning.router && merged.get(warning.router),
  }));
  return uniqueBy(warnings, ({ router, file, message }) =>
    JSON.stringify([router?.name ?? file, message]),
  );
}
