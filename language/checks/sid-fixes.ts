/** Quick fixes for the diagnostics of `sids.ts`. */
import { labelAt } from '../model/block.js';
import { replacement, type Edit, type Fix } from '../model/finding.js';
import { nextFreeIndex } from '../model/free-index.js';
import type { Network } from '../model/network.js';
import type { Advert, Prefix, Sid } from '../model/topology.js';
import { freshName, spell } from '../model/words.js';

export function labelAsIndexFix(sid: Sid, index: number): Fix {
  return replacement(`Use index ${index}, which is that label`, sid.span, String(index));
}

/** Every SID of the prefix moves together, or the fix would give it two indexes. */
export function freeIndexFix(network: Network, prefix: Prefix): Fix[] {
  const index = nextFreeIndex(network, prefix.claims[0]?.index);
  if (index === undefined) return [];
  const edits = prefix.claims.map(({ sid, source }): Edit => ({
    span: sid.span,
    text: String(
      sid.label !== undefined && source.kind === 'advert'
        ? labelAt(source.node.srgb, index)
        : index,
    ),
  }));
  return [{ title: `Use index ${index}, the next free one`, edits }];
}

export function makeGroupFix(network: Network, prefix: Prefix, adverts: readonly Advert[]): Fix[] {
  const last = adverts.at(-1)?.node.extent;
  if (!last) return [];
  const name = freshName('Anycast', taken => network.names.has(taken));
  const members = adverts.map(
    ({ node, flag, metric }) =>
      spell(node.name) +
      (flag === 'php' ? '' : ` ${flag}`) +
      (metric > 0 ? ` metric ${metric}` : ''),
  );
  const text = `anycast ${name} {\n  prefix ${prefix.ip.text} sid ${String(prefix.claims[0]?.index)}\n  members ${members.join(', ')}\n}`;
  return [
    {
      title: `Declare the anycast group ${name}`,
      edits: [
        ...adverts.map(({ extent }): Edit => ({ span: extent, text: '', style: 'remove' })),
        { span: last, text, style: 'append-declaration' },
      ],
    },
  ];
}
