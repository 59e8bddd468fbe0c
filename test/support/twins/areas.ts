/**
 * The slow twin of routing with areas, leaks and algorithms. Every router leaks what it has, and
 * every route is chosen again, until nothing changes. It shares no helper with the product.
 */
import { adjacenciesOf } from '../../../language/model/adjacencies.js';
import { covers } from '../../../language/model/ip.js';
import type { Network } from '../../../language/model/network.js';
import {
  MAX_METRIC,
  type Adjacency,
  type Area,
  type Node,
  type PrefixSid,
} from '../../../language/model/topology.js';
import { NO_FAILURE, type Failure } from '../../../language/routing/failure.js';
import type { Route } from '../../../language/routing/igp/routing.js';

interface World {
  network: Network;
  sid: PrefixSid;
  failure: Failure;
}

interface Advert {
  router: Node;
  area: Area;
  cost: number;
  /** The area of the same IGP that it is leaked from. */
  from?: Area;
}

interface AreaRoute extends Route {
  area: Area;
  rank: number;
}

/** Each router's best routes in one IGP: several, if areas tie. */
type IgpRoutes = Map<Node, AreaRoute[]>;

const backboneOf = (area: Area) => area.backbone ?? area;
const isTransit = (node: Node) => !node.overload && node.role !== 'host';
const liveNodes = ({ network, failure }: World) =>
  network.nodes.filter(node => !failure.nodes.has(node));

function isMember({ algorithm }: PrefixSid, node: Node) {
  if (!algorithm) return true;
  return algorithm.members ? algorithm.members.value.has(node) : node.role !== 'ip-only';
}

/** `Infinity` where the SID's topology lacks the hop. */
function costOf({ sid }: World, { port, to }: Adjacency) {
  const { link, affinities } = port;
  const { algorithm, prefix } = sid;
  if (link.family && link.family !== prefix.ip.family) return Infinity;
  const stated = prefix.ip.family === 'ipv6' ? (port.ipv6Metric ?? port.metric) : port.metric;
  const igp = stated < MAX_METRIC ? stated : Infinity;
  if (!algorithm) return igp;

  const { rules, metricType } = algorithm;
  const has = (name: string) => affinities.includes(name);
  const isLeftOut = [
    !link.mpls,
    !isMember(sid, port.node) || !isMember(sid, to),
    rules['exclude-any'].some(has),
    rules['include-any'].length > 0 && !rules['include-any'].some(has),
    !rules['include-all'].every(has),
    rules['exclude-srlg'].some(name => link.srlgs.includes(name)),
  ].includes(true);
  if (isLeftOut) return Infinity;
  return { igp, te: port.teMetric, delay: port.delay }[metricType] ?? Infinity;
}

function liveHops({ failure }: World, node: Node, area: Area) {
  return adjacenciesOf(node).filter(({ port: { link }, to }) => {
    const isInArea = area.members.has(to) && (link.areas?.includes(area) ?? true);
    return isInArea && failure.canCross(link, to);
  });
}

/** The shortest paths within one area to some of what is advertised there. */
function routesTo(world: World, area: Area, adverts: Advert[]) {
  const nodes = liveNodes(world).filter(node => area.members.has(node));
  const advertised = (node: Node) =>
    Math.min(...adverts.filter(({ router }) => router === node).map(({ cost }) => cost));
  const offers = new Map(nodes.map(node => [node, advertised(node)]));
  const costBy = (hop: Adjacency) => costOf(world, hop) + offers.get(hop.to)!;
  const cheapest = (node: Node) => Math.min(...liveHops(world, node, area).map(costBy));

  for (let round = 0; round < nodes.length; round++) {
    for (const node of nodes.filter(isTransit)) {
      offers.set(node, Math.min(offers.get(node)!, cheapest(node)));
    }
  }
  return nodes
    .filter(node => cheapest(node) < Infinity)
    .map(node => {
      const cost = cheapest(node);
      const nextHops = liveHops(world, node, area).filter(hop => costBy(hop) === cost);
      return { node, cost, nextHops };
    });
}

function rankOf({ area, from }: Advert) {
  if (from) return area.backbone ? 3 : 2;
  return !area.backbone && area.protocol === 'isis' ? 2 : 1;
}

function ignoresSummaries(world: World, node: Node, backbone: Area) {
  if (backbone.protocol !== 'ospf' || !backbone.members.has(node)) return false;
  return liveHops(world, node, backbone).length > 0;
}

function chooseRoutes(world: World, backbone: Area, adverts: Advert[]): IgpRoutes {
  const chosen: IgpRoutes = new Map();
  const originators = adverts.filter(({ from }) => !from).map(({ router }) => router);
  const areas = [...world.network.areas.values()].filter(area => backboneOf(area) === backbone);
  for (const rank of [1, 2, 3]) {
    for (const area of areas) {
      const heard = adverts.filter(advert => advert.area === area && rankOf(advert) === rank);
      for (const { node, cost, nextHops } of routesTo(world, area, heard)) {
        if (originators.includes(node)) continue;
        if (rank === 3 && ignoresSummaries(world, node, backbone)) continue;
        const route = { area, rank, cost, nextHops };
        const [best] = chosen.get(node) ?? [];
        const lead = best ? best.rank - rank || best.cost - cost : 1;
        if (lead > 0) chosen.set(node, [route]);
        if (lead === 0) chosen.get(node)!.push(route);
      }
    }
  }
  return chosen;
}

/** The cost at which a router leaks what costs it `cost`, if it leaks it at all. */
function leakedCost({ network, sid }: World, { router, area: from, cost }: Advert, to: Area) {
  const stated = network.leaks.filter(leak => leak.from === from && leak.to === to);
  if (stated.length === 0) {
    const isDown = to.backbone === from && from.protocol === 'ospf';
    return from.backbone === to || isDown ? cost : undefined;
  }
  const { prefix } = sid;
  const leak = stated.find(({ at, only }) => {
    if (at && !at.has(router)) return false;
    if (!only) return true;
    return only.prefixes.has(prefix) || only.ranges.some(range => covers(range, prefix.ip));
  });
  return leak && (leak.cost ?? cost);
}

/** What routers have to leak: their routes, as adverts in the areas that those are in. */
function holdings(routes: IgpRoutes, lastRank: number): Advert[] {
  return [...routes]
    .filter(([router]) => isTransit(router))
    .flatMap(([router, ties]) => ties.map(route => ({ ...route, router })))
    .filter(({ rank }) => rank <= lastRank);
}

function leaksOf(world: World, held: Advert[], mayEnter: (to: Area, advert: Advert) => boolean) {
  return held.flatMap(advert =>
    advert.router.areas.flatMap((area): Advert[] => {
      const cost = mayEnter(area, advert) ? leakedCost(world, advert, area) : undefined;
      return cost === undefined ? [] : [{ router: advert.router, area, cost, from: advert.area }];
    }),
  );
}

function converge(world: World, backbone: Area, origins: Advert[]): IgpRoutes {
  const isUp = (to: Area, { area }: Advert) => area.backbone === to;
  const isDown = (to: Area, { area, from }: Advert) => to.backbone === area && to !== from;
  let routes = chooseRoutes(world, backbone, origins);
  // One pass leaks up, the next down, and the last changes nothing.
  for (let pass = 0; pass < 3; pass++) {
    const held = [...origins, ...holdings(routes, 2)];
    const up = leaksOf(world, held, isUp);
    const hasBackboneRoute = (router: Node) =>
      held.some(advert => advert.router === router && advert.area === backbone);
    const passedOn = up.filter(({ router }) => !hasBackboneRoute(router));
    const down = leaksOf(world, [...held, ...passedOn], isDown);
    routes = chooseRoutes(world, backbone, [...origins, ...up, ...down]);
  }
  return routes;
}

/** The routes in use, once the prefix has spread to every IGP that it can. */
function spread(world: World, owned: Advert[]): IgpRoutes {
  const backbones = [...world.network.areas.values()].filter(area => !area.backbone);
  const reached = new Set<Area>();
  const inUse: IgpRoutes = new Map();
  for (let origins = owned; origins.length > 0;) {
    const earlier = new Set([...inUse.keys(), ...world.sid.owners.keys()]);
    for (const backbone of backbones) {
      const entering = origins.filter(({ area }) => backboneOf(area) === backbone);
      if (entering.length === 0) continue;
      reached.add(backbone);
      for (const [node, ties] of converge(world, backbone, entering)) {
        const rival = inUse.get(node)?.[0]!.cost ?? Infinity;
        if (!earlier.has(node) && ties[0]!.cost < rival) inUse.set(node, ties);
      }
    }
    const held = [...owned, ...holdings(inUse, 3)];
    const offers = leaksOf(world, held, to => !reached.has(backboneOf(to)));
    origins = offers.map(({ router, area, cost }) => ({ router, area, cost }));
  }
  return inUse;
}

/** The route of each node that has not failed. */
export function slowAreaRoutes(network: Network, sid: PrefixSid, failure = NO_FAILURE) {
  const world = { network, sid, failure };
  const owned = [...sid.owners]
    .filter(([router]) => !failure.nodes.has(router))
    .flatMap(([router, { areas, metric }]) => areas.map(area => ({ router, area, cost: metric })));
  const inUse = spread(world, owned);

  function routeOf(node: Node): Route {
    const ownership = sid.owners.get(node);
    if (ownership) return { cost: ownership.metric, nextHops: [] };
    const ties = inUse.get(node) ?? [];
    const hops = ties.flatMap(({ nextHops }) => nextHops);
    const isUsed = ({ port, to }: Adjacency) =>
      hops.some(hop => hop.port === port && hop.to === to);
    return { cost: ties[0]?.cost ?? Infinity, nextHops: adjacenciesOf(node).filter(isUsed) };
  }
  return new Map(liveNodes(world).map(node => [node, routeOf(node)]));
}
