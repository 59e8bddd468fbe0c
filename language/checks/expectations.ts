/** Expectations about the intact walk. Each that fails names its smallest counter-example. */
import { outcomeSummary } from '../explain/steps.js';
import type { Finding } from '../model/finding.js';
import type { Element, Expectation } from '../model/path.js';
import { listed } from '../model/words.js';
import { crossingOf, touches } from '../routing/course.js';
import { stackText, values } from '../routing/label.js';
import { leavingStacks, type Hop, type State, type Walk } from '../routing/walk.js';

export type PlainExpectation = Expectation & { kind: 'stack' | 'visits' | 'avoids' | 'exits' };

export function expectationFailed(
  { plan: { path, ingress } }: Walk,
  { span }: Expectation,
  message: string,
  whatIf?: Pick<NonNullable<Finding['witness']>, 'fail' | 'phase'>,
): Finding {
  return {
    code: 'expectation-failed',
    span,
    message: path.ingresses.length > 1 ? `From ${ingress.name}: ${message}` : message,
    witness: { path: path.name, ingress: ingress.name, fail: [], phase: 'converged', ...whatIf },
  };
}

export function checkExpectation(walk: Walk, expectation: PlainExpectation): Finding | undefined {
  const message = counterExample(walk, expectation);
  return message === undefined ? undefined : expectationFailed(walk, expectation, message);
}

function counterExample(walk: Walk, expectation: PlainExpectation): string | undefined {
  const { ingress } = walk.plan;
  switch (expectation.kind) {
    case 'stack': {
      const wanted = `[${expectation.labels.join(', ')}]`;
      if (walk.start.hops.length === 0)
        return `No stack leaves ${ingress.name}, where ${wanted} is expected: the packet is ${outcomeSummary(walk)}.`;
      const other = leavingStacks(walk).find(
        ({ stack }) => values(stack).join() !== expectation.labels.join(),
      );
      return (
        other &&
        `${stackText(other.stack)} leaves ${ingress.name} towards ${other.node.name}, where ${wanted} is expected.`
      );
    }
    case 'exits': {
      const route = shortestRoute(
        walk,
        () => true,
        ({ outcome, node }) =>
          outcome !== undefined && !(node.kind === 'peer' && expectation.peers.includes(node.name)),
      );
      return (
        route &&
        `The route ${route} does not leave by ${expectation.peers.length > 1 ? 'any of ' : ''}${listed(expectation.peers)}.`
      );
    }
    default:
      return expectation.elements
        .map(element => (expectation.kind === 'visits' ? missing : crossing)(walk, element))
        .find(found => found !== undefined);
  }
}

function missing(walk: Walk, element: Element): string | undefined {
  const route = element.nodes.includes(walk.start.node)
    ? undefined
    : shortestRoute(
        walk,
        hop => !touches(element, crossingOf(hop)),
        state => state.outcome !== undefined,
      );
  return route && `The route ${route} does not cross ${element.text}.`;
}

function crossing(walk: Walk, element: Element): string | undefined {
  if (element.nodes.includes(walk.start.node))
    return `The packet starts at ${walk.start.node.name}, so it cannot avoid ${element.text}.`;
  const route = shortestRoute(
    walk,
    () => true,
    (_, hop) => hop !== undefined && touches(element, crossingOf(hop)),
  );
  return route && `The route ${route} crosses ${element.text}.`;
}

const MOST_NODES = 12;

/** The route of fewest hops, by those that `mayTake`, up to a state or hop that `isEnd`. */
function shortestRoute(
  { start }: Walk,
  mayTake: (hop: Hop) => boolean,
  isEnd: (state: State, hop?: Hop) => boolean,
): string | undefined {
  const cameBy = new Map<State, Hop | undefined>([[start, undefined]]);
  const describe = (last: Hop): string => {
    const names: string[] = [];
    for (let hop: Hop | undefined = last; hop; hop = cameBy.get(hop.from))
      names.push(hop.to.node.name);
    names.push(start.node.name);
    names.reverse();
    if (names.length > MOST_NODES) names.splice(4, names.length - 8, `(${names.length - 8} more)`);
    return names.join(' → ');
  };
  if (isEnd(start)) return start.node.name;
  for (const state of cameBy.keys()) {
    for (const hop of state.hops.filter(mayTake)) {
      if (isEnd(hop.to, hop)) return describe(hop);
      if (!cameBy.has(hop.to)) cameBy.set(hop.to, hop);
    }
  }
  return undefined;
}
