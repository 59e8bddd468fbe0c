/** A walk as `--format json` has it. */
import { stackValues } from '../explain/labels.js';
import { endings } from '../explain/outcomes.js';
import type { Tunnel } from '../routing/tunnel.js';
import { highestTotal } from '../routing/walk/totals.js';
import { hopsOf, leavingStacks, type Walk } from '../routing/walk/walk.js';
import type { OutcomeJson, StackJson, TunnelJson, WalkJson } from '../shapes.js';

export function walkJson(walk: Walk): WalkJson {
  return {
    name: walk.plan.path.name,
    ingress: walk.plan.ingress.name,
    stacks: stacksJson(walk),
    hops: hopsOf(walk).map(({ from, to, wire }) => ({
      from: from.node.name,
      to: to.node.name,
      link: wire.name ?? null,
      labels: stackValues(to.stack),
      tunnel: to.tunnel ? { ...tunnelJson(to.tunnel), sourcePort: walk.sourcePort } : null,
    })),
    outcomes: outcomesJson(walk),
    routes: walk.routes,
    cost: highestTotal(walk, 'igp') ?? null,
    delay: highestTotal(walk, 'delay') ?? null,
  };
}

export function stacksJson(walk: Walk): StackJson[] {
  return leavingStacks(walk).map(({ node, stack }) => ({
    next: node.name,
    labels: stackValues(stack),
  }));
}

export function outcomesJson(walk: Walk): OutcomeJson[] {
  return endings(walk).map(({ node, result, reason }) => ({ node: node.name, result, reason }));
}

export function tunnelJson({ to, source, destination, port }: Tunnel): TunnelJson {
  return { to: to.name, source, destination, port };
}
