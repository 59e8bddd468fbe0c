/** Paths and packets, walked from each ingress. */
import { groupBy, minBy } from '../model/collections.js';
import { relatedTo, SEVERITY, type Finding } from '../model/finding.js';
import type { Path } from '../model/path.js';
import { exitsFor } from '../model/peerings.js';
import type { Node, Peer, Stated } from '../model/topology.js';
import { counted, names, sentence } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import { stackText } from '../routing/label.js';
import { endings, type Hop, type Walk } from '../routing/walk.js';
import { checkServiceAfterAnycast } from './after-anycast.js';
import { checkSegment } from './segments.js';
import { roleText } from './sids.js';

const RANK = Object.keys(SEVERITY);

export function checkPath(engine: Engine, path: Path): Finding[] {
  if (path.incomplete) return [];
  const all = path.ingresses.flatMap(ingress => checkFrom(engine, path, ingress));
  // Several ingresses often meet one mistake. The path's own name may carry several codes, a segment only one.
  const places = groupBy(all, ({ span, code }) => (span === path.span ? code : span.start));
  return [...places.values()].flatMap(
    rivals => minBy(rivals, ({ code }) => RANK.indexOf(code)) ?? [],
  );
}

function checkFrom(engine: Engine, path: Path, { value: ingress, span }: Stated<Node>): Finding[] {
  if (path.kind === 'path' && ingress.role === 'ip-only')
    return [
      {
        code: 'not-sr-capable',
        span,
        message: `${roleText(ingress)}, so it cannot push the labels of ${path.name}.`,
      },
    ];
  const walk = engine.walk(path, ingress);
  const { plan } = walk;
  const causes = [
    ...plan.placements.map((_, i) => checkSegment(engine.network, plan, i)),
    checkServiceAfterAnycast(engine.network, plan),
    checkServiceAfterPeering(walk),
  ].filter(finding => finding !== undefined);
  // A stack that cannot be built always has its cause reported, if not on a segment then where the name or the SID is wrong.
  const explained = causes.length > 0 || plan.unresolved !== undefined;
  return [
    ...causes,
    checkMsd(walk),
    checkRoute(walk),
    explained ? undefined : checkDelivery(walk),
  ].filter(finding => finding !== undefined);
}

function checkServiceAfterPeering({
  plan: {
    path: { service },
    end,
  },
}: Walk): Finding | undefined {
  return service && end?.outside
    ? {
        code: 'segment-gap',
        span: service.span,
        message: `The path ends with a peering, so the packet has left the domain before a node could read the label of ${service.value}.`,
      }
    : undefined;
}

/** The MSD that holds for a hop out of the ingress. A link's overrides the node's (RFC 8491, 4). */
export function msdOn(ingress: Node, { wire }: Pick<Hop, 'wire'>): Stated<number> | undefined {
  return (
    (wire.kind === 'link' ? wire.ports.find(port => port.node === ingress)?.msd : undefined) ??
    ingress.msd
  );
}

function checkMsd({ plan: { path, ingress }, start }: Walk): Finding | undefined {
  const hop =
    path.kind === 'path'
      ? start.hops.find(
          candidate => candidate.to.stack.length > (msdOn(ingress, candidate)?.value ?? Infinity),
        )
      : undefined;
  const msd = hop && msdOn(ingress, hop);
  if (!msd) return undefined;
  const { node, stack } = hop.to;
  const message = `${ingress.name} must push ${counted(stack.length, 'label')}, ${stackText(stack)}, towards ${node.name}, but its MSD${msd === ingress.msd ? '' : ' on that link'} is ${msd.value}.`;
  return {
    code: 'msd-exceeded',
    span: path.span,
    message,
    related: [{ span: msd.span, message: 'The MSD' }],
  };
}

function checkRoute({
  plan: {
    path: { destination },
  },
  states,
}: Walk): Finding | undefined {
  if (!destination) return undefined;
  const exits = [
    ...new Set(
      states.map(state => state.node).filter((node): node is Peer => node.kind === 'peer'),
    ),
  ];
  const lacking = exits.filter(
    peer =>
      peer.node.peers.some(other => other.routes.length > 0) &&
      exitsFor(destination.value, [peer]).length === 0,
  );
  if (!lacking[0]) return undefined;
  const others = exitsFor(destination.value, lacking[0].node.peers).map(exit => exit.peer);
  const message =
    `The packet leaves by ${names(lacking)}, which ${lacking.length > 1 ? 'advertise' : 'advertises'} no route that covers ${destination.value.text}.` +
    (others.length > 0 ? ` ${lacking[0].node.name} has one from ${names(others)}.` : '');
  return {
    code: 'no-route',
    span: destination.span,
    message,
    related: relatedTo(lacking, peer => ({ span: peer.span, message: `The peer ${peer.name}` })),
  };
}

function checkDelivery(walk: Walk): Finding | undefined {
  const all = endings(walk);
  const losses = all.filter(({ outcome }) => outcome.result !== 'delivered');
  const [loss] = losses;
  if (!loss) return undefined;
  const { path, ingress } = walk.plan;
  const share = losses.length === all.length && losses.length === 1 ? 'the packet' : 'a branch';
  const verb = loss.outcome.result === 'loop' ? 'loops' : `is ${loss.outcome.result}`;
  return {
    code: 'path-broken',
    span: path.span,
    message: `From ${ingress.name}, ${share} ${verb} at ${loss.node.name}. ${sentence(loss.outcome.reason)}${losses.length > 1 ? ` It is also lost at ${names(losses.slice(1).map(({ node }) => node))}.` : ''}`,
    related: relatedTo(losses, ({ node, outcome }) => ({
      span: node.span,
      message: `${node.name}: ${outcome.result}`,
    })),
    witness: { path: path.name, ingress: ingress.name, fail: [], phase: 'converged' },
  };
}
