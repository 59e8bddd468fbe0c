/** Adds each path to the plan of its ingress, as an SR policy. */
import type { IpPrefix } from '../../../model/ip.js';
import { Refusal } from '../../../model/limits.js';
import type { Path } from '../../../model/path.js';
import { loopback } from '../../../model/prefixes.js';
import type { Node } from '../../../model/topology.js';
import { isProvisional, srgbLabel, type Label } from '../../../routing/label.js';
import { plannedSegments } from '../../../routing/stack/plan.js';
import type { Walk } from '../../../routing/walk/walk.js';
import { Unsuited } from '../export-run.js';
import { forEachPolicy, HOST_TAKES_ROUTE, provisionalRefusal } from '../policies.js';
import type { ConfigWriter } from './config-writer.js';
import { vlfibRefusal, type ConfigPlanning } from './planning.js';
import type { PolicyPlan, RouterPlan } from './router-plan.js';
import { safeNamesOf } from './safe-names.js';

type PlansByNode = ReadonlyMap<Node, RouterPlan>;

const FIRST_COLOR = 100;

export function planPolicies(planning: ConfigPlanning, plans: PlansByNode): void {
  const { run, writer } = planning;
  const names = safeNamesOf(run.network.paths);
  forEachPolicy(run, walk => {
    const { path, ingress } = walk.plan;
    if (ingress.role === 'host') throw new Unsuited(HOST_TAKES_ROUTE);
    const policies = plans.get(ingress)?.policies;
    if (!policies) throw new Refusal('its ingress is not exported');
    requirePlainMpls(walk, writer);

    const labels = segmentListOf(walk).map(label => exportedValue(label, plans));
    const endpoint = endpointOf(walk);
    policies.push({
      name: names.get(path) ?? '',
      color: FIRST_COLOR + policies.length,
      endpoint,
      labels,
      destination: steeredDestination(planning, path, endpoint, policies),
    });
  });
}

function requirePlainMpls({ states }: Walk, writer: ConfigWriter): void {
  if (states.some(state => state.tunnel)) {
    throw new Refusal('it needs an MPLS-in-UDP tunnel, which the export does not write');
  }
  const needsVlfib = states.some(({ lookups }) => lookups.some(({ table }) => table === 'V-LFIB'));
  if (needsVlfib) throw vlfibRefusal(writer);
}

/**
 * The segment list as a head-end takes it: the first label is its own, which it then swaps or
 * pops. A service label is BGP's to add.
 */
function segmentListOf({ plan: { ingress, first, placements, labels } }: Walk): Label[] {
  const head = placements.find(({ use }) => use === 'first');
  const top = first?.kind === 'prefix' ? srgbLabel(ingress, first.sid) : head?.label;
  if (!top) throw new Refusal(`${ingress.name} has no label of its own for the first segment`);
  return [top, ...labels.filter(label => label.role !== 'service')];
}

/** An adjacency's label holds only if its owner's config states it. */
function exportedValue(label: Label, plans: PlansByNode): number {
  if (isProvisional(label)) throw provisionalRefusal(label);
  if (label.role !== 'adjacency') return label.value;

  const { port } = label.adjacency;
  const planned = plans.get(port.node)?.interfaces.find(entry => entry.port === port);
  if (planned?.adjSid === undefined) {
    throw new Refusal(
      `it holds the adj-sid ${label.value} of ${port.node.name}, which is not exported`,
    );
  }
  return label.value;
}

/** Where the last segment ends. A peering's policy ends at the border router. */
function endpointOf({ plan }: Walk): IpPrefix {
  const segments = plannedSegments(plan);
  const last = segments.at(-1);
  if (last?.kind === 'prefix' && last.prefix) return last.prefix.ip;
  if (last?.kind === 'adjacency') return loopbackAsEndpoint(last.to);
  if (last?.kind !== 'peering') return loopbackAsEndpoint(undefined);

  const before = segments.at(-2);
  if (before?.kind === 'prefix' && before.prefix) return before.prefix.ip;
  return loopbackAsEndpoint(last.from);
}

function loopbackAsEndpoint(node: Node | undefined): IpPrefix {
  const endpoint = node && (loopback(node, 'ipv4') ?? loopback(node, 'ipv6'));
  if (endpoint) return endpoint;
  throw new Refusal(`${node?.name ?? 'its end'} has no loopback to be the policy's endpoint`);
}

/** The path's destination, if a static route can send it into the policy. */
function steeredDestination(
  { run, writer }: ConfigPlanning,
  path: Path,
  endpoint: IpPrefix,
  others: readonly PolicyPlan[],
): IpPrefix | undefined {
  const destination = path.destination?.value;
  if (!destination) return undefined;
  const isPlainRoute = !path.routeTarget && !path.service && destination.family === endpoint.family;
  const isTaken = others.some(other => other.destination?.text === destination.text);
  if (writer.steers && isPlainRoute && !isTaken) return destination;
  run.notes.add(
    `No static route steers ${destination.text} into the policy of ${path.name}. ` +
      "Steer it by the policy's colour.",
  );
  return undefined;
}
