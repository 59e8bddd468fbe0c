/** Adds each path to the plan of its ingress, as an SR policy. */
import { maxOf } from '../../../model/collections.js';
import type { IpPrefix } from '../../../model/ip.js';
import { Refusal } from '../../../model/limits.js';
import type { Path } from '../../../model/path.js';
import type { Node } from '../../../model/topology.js';
import { isProvisional, srgbLabel, type Label } from '../../../routing/label.js';
import type { Walk } from '../../../routing/walk/walk.js';
import { forEachPolicy, provisionalRefusal, requireRouter } from '../policies.js';
import type { ConfigWriter } from './config-writer.js';
import { vlfibRefusal, type ConfigPlanning } from './planning.js';
import { endpointOf, headEndsOf } from './policy-identities.js';
import type { PolicyPlan, RouterPlan } from './router-plan.js';
import { safeNamesOf } from './safe-names.js';

type PlansByNode = ReadonlyMap<Node, RouterPlan>;

export function planPolicies(planning: ConfigPlanning, plans: PlansByNode): void {
  const { run, writer } = planning;
  const names = safeNamesOf(run.network.paths);
  const headEnds = headEndsOf(run.engine);
  forEachPolicy(run, walk => {
    const { path, ingress } = walk.plan;
    requireRouter(run, ingress);
    const router = plans.get(ingress);
    const headEnd = headEnds.get(ingress);
    if (!router || !headEnd) throw new Refusal('its ingress is not exported');
    requirePlainMpls(walk, writer);

    const labels = segmentListOf(walk).map(label => exportedValue(label, plans));
    const endpoint = endpointOf(walk.plan);
    const policy: PolicyPlan = {
      name: names.get(path) ?? '',
      ...headEnd.identityOf(path, endpoint),
      endpoint,
      labels,
      depth: maxOf(walk.start.hops, hop => hop.to.stack.length),
      destination: steeredDestination(planning, path, endpoint, router.policies),
    };
    router.policies.push(writer.fitPolicy?.(policy, { run, router, walk }) ?? policy);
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
