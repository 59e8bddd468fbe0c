/** Makes a connection of the interfaces that are on one wire. */
import { getOrAdd, uniqueBy } from '../../../model/collections.js';
import type { IpPrefix } from '../../../model/ip.js';
import type { Attachment, Facts, Router } from '../facts.js';

/** An interface of a router, with the address by which it is wired. */
export interface Plug {
  router: Router;
  port: Attachment;
  address: IpPrefix | undefined;
}

interface SharedRegion {
  region: string;
  /** One for each router. */
  members: Plug[];
}

const ALONE = 'is in the IGP, but no other router is on its subnet, so it makes no link.';
const APART =
  'shares no IGP, level or area with the others on its subnet, ' +
  'or is its second interface there, so it makes no link.';
const TYPES_DIFFER =
  'and its neighbour disagree on point-to-point, which keeps a real adjacency down. ' +
  'The link is assumed to be up.';
const ADDRESS_REPEATED =
  'is on a subnet where two routers have one address. It is taken as one segment all the same.';

export function connectPlugs(facts: Facts, plugs: readonly Plug[]): void {
  const shared = sharedRegion(plugs);
  const joined = new Set(shared?.members);
  const whyNotJoined = areOfOneRouter(plugs) ? ALONE : APART;
  for (const plug of plugs) {
    if (!joined.has(plug)) warnOfPlug(facts, plug, whyNotJoined);
  }
  const first = shared?.members[0];
  if (!first) return;

  const { region, members } = shared;
  if (members.some(({ port }) => port.pointToPoint !== first.port.pointToPoint)) {
    warnOfPlug(facts, first, TYPES_DIFFER);
  }
  const addresses = new Set(members.map(({ address }) => address?.address));
  if (first.address && addresses.size < members.length) warnOfPlug(facts, first, ADDRESS_REPEATED);

  const ends = members.map(({ router, port, address }) => ({
    router,
    metric: port.regions.get(region) ?? 0,
    adjSid: port.adjSid,
    interface: port.name,
    address,
  }));
  facts.connections.push({ ends, region, origin: first.port.origin });
}

/** The level or area that most of the plugs run in. Undefined if it joins no two routers. */
function sharedRegion(plugs: readonly Plug[]): SharedRegion | undefined {
  const byRegion = new Map<string, Plug[]>();
  for (const plug of plugs) {
    for (const region of plug.port.regions.keys()) getOrAdd(byRegion, region, () => []).push(plug);
  }
  const candidates = Array.from(byRegion, ([region, running]) => ({ region, running }));
  // Level 2 sorts after level 1, and wins a tie.
  candidates.sort(
    (a, b) => b.running.length - a.running.length || b.region.localeCompare(a.region),
  );
  const [best] = candidates;
  if (!best) return undefined;
  const members = uniqueBy(best.running, plug => plug.router);
  return members.length > 1 ? { region: best.region, members } : undefined;
}

export function areOfOneRouter(plugs: readonly Plug[]): boolean {
  return plugs.every(plug => plug.router === plugs[0]?.router);
}

/** The message starts with the interface's name, and `predicate` follows. */
export function warnOfPlug(facts: Facts, { port, router }: Plug, predicate: string): void {
  facts.warn(port.origin, `${port.name} ${predicate}`, router);
}
