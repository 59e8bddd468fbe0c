/** Expectations about the intact walk. Each that fails names its smallest counter-example. */
import { stackText } from '../explain/labels.js';
import { outcomeSummary } from '../explain/walk-summary.js';
import { defined } from '../model/collections.js';
import type { Finding } from '../model/finding.js';
import type { Element, Expectation } from '../model/path.js';
import { listed } from '../model/words.js';
import { pastedLabel } from '../routing/label.js';
import { touches } from '../routing/route-constraint.js';
import { shortestRoute } from '../routing/walk/shortest-route.js';
import {
  crossingOf,
  isFinal,
  leavingStacks,
  type Hop,
  type State,
  type Walk,
} from '../routing/walk/walk.js';
import { witnessOf } from './places.js';

type IntactExpectation = Expectation & { kind: 'stack' | 'visits' | 'avoids' | 'exits' };

export function checkIntactWalk(walk: Walk, expectation: IntactExpectation): Finding | undefined {
  const message = counterExample(walk, expectation);
  return message === undefined ? undefined : expectationFailed(walk, expectation, message);
}

export function expectationFailed(walk: Walk, { span }: Expectation, message: string): Finding {
  const { path, ingress } = walk.plan;
  return {
    code: 'expectation-failed',
    span,
    message: path.ingresses.length > 1 ? `From ${ingress.name}: ${message}` : message,
    witness: witnessOf(walk),
  };
}

function counterExample(walk: Walk, expectation: IntactExpectation): string | undefined {
  switch (expectation.kind) {
    case 'stack':
      return otherStack(walk, expectation.labels);
    case 'exits':
      return otherExit(walk, expectation.peers);
    case 'visits':
      return defined(expectation.elements.map(element => routeMissing(walk, element)))[0];
    case 'avoids':
      return defined(expectation.elements.map(element => routeCrossing(walk, element)))[0];
  }
}

function otherStack(walk: Walk, labels: readonly number[]): string | undefined {
  const ingress = walk.plan.ingress.name;
  const wanted = stackText(labels.map(pastedLabel));
  if (walk.start.hops.length === 0) {
    const fate = `the packet is ${outcomeSummary(walk)}`;
    return `No stack leaves ${ingress}, where ${wanted} is expected: ${fate}.`;
  }
  const other = leavingStacks(walk).find(({ stack }) => stackText(stack) !== wanted);
  if (!other) return undefined;
  const leaves = `${stackText(other.stack)} leaves ${ingress} towards ${other.node.name}`;
  return `${leaves}, where ${wanted} is expected.`;
}

function otherExit(walk: Walk, peers: readonly string[]): string | undefined {
  const isExit = ({ node }: State): boolean => node.kind === 'peer' && peers.includes(node.name);
  const route = shortestRoute(walk, { endsIn: state => isFinal(state) && !isExit(state) });
  if (!route) return undefined;
  const wanted = peers.length > 1 ? `any of ${listed(peers)}` : listed(peers);
  return `The route ${routeText(route)} does not leave by ${wanted}.`;
}

function routeMissing(walk: Walk, element: Element): string | undefined {
  if (element.nodes.includes(walk.start.node)) return undefined;
  const mayTake = (hop: Hop): boolean => !touches(element, crossingOf(hop));
  const route = shortestRoute(walk, { mayTake, endsIn: isFinal });
  return route && `The route ${routeText(route)} does not cross ${element.text}.`;
}

function routeCrossing(walk: Walk, element: Element): string | undefined {
  const { node } = walk.start;
  if (element.nodes.includes(node)) {
    return `The packet starts at ${node.name}, so it cannot avoid ${element.text}.`;
  }
  const route = shortestRoute(walk, { endsWith: hop => touches(element, crossingOf(hop)) });
  return route && `The route ${routeText(route)} crosses ${element.text}.`;
}

const MOST_NODES = 12;
const NODES_AT_EACH_END = 4;

function routeText(route: readonly State[]): string {
  const nodes = route.map(state => state.node.name);
  if (nodes.length > MOST_NODES) {
    const hidden = nodes.length - 2 * NODES_AT_EACH_END;
    nodes.splice(NODES_AT_EACH_END, hidden, `(${hidden} more)`);
  }
  return nodes.join(' → ');
}
