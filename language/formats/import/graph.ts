/** From a plain graph to facts. */
import { getOrAdd } from '../../model/collections.js';
import { DEFAULT_METRIC, MAX_METRIC } from '../../model/topology.js';
import { counted, freshName } from '../../model/words.js';
import type { Connection, Facts, Router } from './facts.js';
import type { Graph } from './graph-syntax.js';

const METRIC_NAMES = ['metric', 'igp_metric', 'igp-metric', 'igpmetric', 'cost', 'weight'];

export function addGraph(facts: Facts, file: string, { directed, nodes, edges }: Graph): void {
  const byId = new Map<string | undefined, Router>();
  const taken = new Set<string>();
  for (const { attributes, line } of nodes) {
    const id = attributes.get('id');
    const label =
      (attributes.get('label') ?? attributes.get('name') ?? '').trim() ||
      (/^\d/.test(id ?? '0') ? `n${id ?? ''}` : (id ?? ''));
    const name = taken.has(label)
      ? freshName(`${label}-${id ?? ''}`, candidate => taken.has(candidate))
      : label;
    const router = facts.addRouter(name, 'graph', { file, line });
    if (name !== label)
      facts.warn(
        router.origin,
        'Another node has its label, so its id is added to its name.',
        router,
      );
    router.sr = true;
    taken.add(name);
    byId.set(id, router);
  }

  const top = { file, line: 1 };
  const metricName = METRIC_NAMES.find(name => edges.some(edge => edge.attributes.has(name)));
  /** In a directed graph, the links that wait for their way back. */
  const oneWay = new Map<string, Connection[]>();
  let guessed = 0;
  for (const { attributes, line } of edges) {
    const [a, b] = [byId.get(attributes.get('source')), byId.get(attributes.get('target'))];
    if (!a || !b || a === b) {
      facts.warn(
        { file, line },
        `An edge is left out, as it ${a && b ? 'joins a node to itself' : 'names a node that is not declared'}.`,
        a,
      );
      continue;
    }
    const written = Number(attributes.get(metricName ?? '') ?? NaN);
    const metric = Number.isNaN(written)
      ? DEFAULT_METRIC
      : Math.min(MAX_METRIC, Math.max(1, Math.round(written)));
    if (metric !== written) guessed++;
    const back = oneWay.get(JSON.stringify([b.name, a.name]))?.shift()?.ends[1];
    const connection: Connection = {
      ends: [
        { router: a, metric },
        { router: b, metric },
      ],
      region: undefined,
      origin: { file, line },
    };
    if (back) back.metric = metric;
    else facts.connections.push(connection);
    if (directed && !back)
      getOrAdd(oneWay, JSON.stringify([a.name, b.name]), () => []).push(connection);
  }
  for (const {
    origin,
    ends: [from, to],
  } of [...oneWay.values()].flat())
    facts.warn(
      origin,
      `Its edge to ${to?.router.name ?? ''} has no way back. One with the same metric is assumed.`,
      from?.router,
    );
  if (nodes.length > 0)
    facts.warn(top, 'A graph has no addresses, SIDs or label blocks, so they are made up.');
  if (metricName)
    facts.warn(
      top,
      `The metrics are the edges' "${metricName}".${guessed > 0 ? ` For ${counted(guessed, 'edge')} it is missing or no valid metric, and is rounded or ${DEFAULT_METRIC}.` : ''}`,
    );
  else if (edges.length > 0)
    facts.warn(top, `The graph has no metrics, so each link has the default, ${DEFAULT_METRIC}.`);
}
