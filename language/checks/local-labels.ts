/** Adjacency, peering and service labels that clash. */
import { indexOf } from '../model/block.js';
import { getOrAdd } from '../model/collections.js';
import type { Finding } from '../model/finding.js';
import type { Network } from '../model/network.js';
import { peeringText } from '../model/notation.js';
import type { LocalSid } from '../model/topology.js';
import { srgbPlace } from './blocks.js';

function purpose({ use }: LocalSid): string {
  if (use.kind === 'adjacency') return `the adjacency to ${use.to.name}`;
  return use.kind === 'service' ? `the service ${use.name}` : `the peering ${peeringText(use)}`;
}

/** One label on parallel links shares load over them. */
const agree = ({ use: a }: LocalSid, { use: b }: LocalSid): boolean =>
  a === b || (a.kind === 'adjacency' && b.kind === 'adjacency' && a.to === b.to);

export function* checkLocalLabels({ nodes, byIndex }: Network): Generator<Finding> {
  for (const node of nodes) {
    const firsts = new Map<number, LocalSid>();
    for (const sid of node.localSids) {
      const { span } = sid;
      const label = String(sid.value);
      const index = indexOf(node.srgb, sid.value);
      const first = getOrAdd(firsts, sid.value, () => sid);
      if (index !== undefined) {
        const holder = byIndex.get(index);
        const effect = holder
          ? `so ${node.name} sends packets with it towards ${holder.name}`
          : 'which any prefix may take';
        const message = `${label} lies in ${node.name}'s SRGB ${node.srgb?.text ?? ''}. It stands for index ${index}, ${effect}.`;
        yield { code: 'label-conflict', span, message, related: [srgbPlace(node)] };
      } else if (!agree(first, sid)) {
        const message = `${node.name} already uses ${label} for ${purpose(first)}, so packets meant for ${purpose(sid)} go there instead.`;
        yield {
          code: 'label-conflict',
          span,
          message,
          related: [{ span: first.span, message: 'The first use, which counts' }],
        };
      }
    }
  }
}
