/** Finds the links between configured routers: by their subnets, and for unnumbered ones by their descriptions. */
import { groupBy, unique } from '../../model/collections.js';
import { addressBits, addressValue, type IpPrefix } from '../../model/ip.js';
import type { Attachment, Facts, Router } from './facts.js';

interface Plug {
  router: Router;
  port: Attachment;
  address: IpPrefix | undefined;
}

type Numbered = Plug & { address: IpPrefix };

export function wire(facts: Facts): void {
  const plugs = facts.routers.flatMap(router =>
    router.attachments.map((port): Plug => ({
      router,
      port,
      address: port.addresses.find(ip => ip.family === 'ipv4') ?? port.addresses[0],
    })),
  );
  for (const segment of bySubnet(
    facts,
    plugs.filter((plug): plug is Numbered => plug.address !== undefined),
  ))
    connect(facts, segment);
  byDescription(
    facts,
    plugs.filter(plug => !plug.address),
  );
}

function subnet({ family, address }: IpPrefix, length: number): string {
  return `${family} ${length} ${String(addressValue(address) >> BigInt(addressBits(family) - length))}`;
}

/** Two interfaces are neighbours if each address lies in the other's subnet, even where their masks differ. */
function bySubnet(facts: Facts, plugs: readonly Numbered[]): Plug[][] {
  const segments = groupBy(plugs, ({ address }) => subnet(address, address.length));
  const lengths = unique(plugs.map(({ address }) => address.length)).sort((a, b) => b - a);
  const isAlone = (segment: readonly Plug[]): boolean =>
    segment.every(plug => plug.router === segment[0]?.router);
  const moved = new Set<Plug>();
  for (const plug of [...segments.values()].filter(isAlone).flat()) {
    const { address, router, port } = plug;
    const narrower = lengths
      .filter(length => length > address.length && length <= addressBits(address.family))
      .map(length => segments.get(subnet(address, length)))
      .find(segment => segment && segment[0].router !== router);
    if (!narrower) continue;
    facts.warn(
      port.origin,
      `The mask of ${port.name} differs from its neighbour's on ${narrower[0].router.name}. The link is assumed to be up.`,
      router,
    );
    narrower.push({ ...plug });
    moved.add(plug);
  }
  return [...segments.values()].map(segment => segment.filter(plug => !moved.has(plug)));
}

function connect(facts: Facts, segment: readonly Plug[]): void {
  const warn = ({ port, router }: Plug, message: string): void => {
    facts.warn(port.origin, `${port.name} ${message}`, router);
  };
  const regions = groupBy(
    segment.flatMap(plug => [...plug.port.regions.keys()].map(region => ({ plug, region }))),
    ({ region }) => region,
  );
  // Level 2 sorts after level 1, and wins a tie.
  const [region, sharing = []] =
    [...regions].sort(([a, inA], [b, inB]) => inB.length - inA.length || b.localeCompare(a))[0] ??
    [];
  const members = [
    ...groupBy(
      sharing.map(({ plug }) => plug),
      plug => plug.router,
    ).values(),
  ].map(([plug]) => plug);
  const joined = new Set(members.length > 1 ? members : []);
  for (const plug of segment.filter(candidate => !joined.has(candidate))) {
    warn(
      plug,
      unique(segment.map(other => other.router)).length > 1
        ? 'shares no IGP, level or area with the others on its subnet, or is its second interface there, so it makes no link.'
        : 'is in the IGP, but no other router is on its subnet, so it makes no link.',
    );
  }
  const [first] = joined;
  if (!first || region === undefined) return;
  if (members.some(plug => plug.port.pointToPoint !== first.port.pointToPoint))
    warn(
      first,
      'and its neighbour disagree on point-to-point, which keeps a real adjacency down. The link is assumed to be up.',
    );
  if (first.address && unique(members.map(plug => plug.address?.address)).length < members.length)
    warn(
      first,
      'is on a subnet where two routers have one address. It is taken as one segment all the same.',
    );
  facts.connections.push({
    region,
    origin: first.port.origin,
    ends: members.map(({ router, port, address }) => ({
      router,
      metric: port.regions.get(region) ?? 0,
      adjSid: port.adjSid,
      interface: port.name,
      address,
    })),
  });
}

/** The longest run of words in a description that is another router's name. */
function describedNeighbour(
  { router, port }: Plug,
  byName: ReadonlyMap<string, Router>,
): Router | undefined {
  const parts = port.description
    .toLowerCase()
    .split(/([^\p{L}\p{N}]+)/u)
    .slice(0, 40);
  for (let length = parts.length; length > 0; length--) {
    for (let start = 0; start + length <= parts.length; start += 2) {
      const named = byName.get(parts.slice(start, start + length).join(''));
      if (named && named !== router) return named;
    }
  }
  return undefined;
}

function byDescription(facts: Facts, plugs: readonly Plug[]): void {
  const byName = new Map(facts.routers.map(router => [router.name.toLowerCase(), router]));
  const key = (from: Router, to: Router | undefined): string =>
    JSON.stringify([from.name, to?.name]);
  const wanted = plugs.map(plug => ({ plug, far: describedNeighbour(plug, byName) }));
  const waiting = groupBy(wanted, ({ plug, far }) => key(plug.router, far));
  const paired = new Set<Plug>();
  for (const { plug, far } of wanted) {
    if (paired.has(plug)) continue;
    const other =
      far &&
      waiting.get(key(far, plug.router))?.find(candidate => !paired.has(candidate.plug))?.plug;
    const verdict = other
      ? `The descriptions say that it leads to ${other.port.name} on ${other.router.name}, and that is assumed.`
      : 'No pair of descriptions says where it leads, so it makes no link.';
    facts.warn(plug.port.origin, `${plug.port.name} is unnumbered. ${verdict}`, plug.router);
    if (!other) continue;
    paired.add(plug).add(other);
    connect(facts, [plug, other]);
  }
}
