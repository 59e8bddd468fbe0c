/** Hovers on links and LANs. */
import { derivation } from '../../explain/labels.js';
import { md, paragraphs, table } from '../../explain/markdown.js';
import { farEnd } from '../../model/adjacencies.js';
import { wireText } from '../../model/notation.js';
import { isSr, type Link, type Port } from '../../model/topology.js';
import { listed } from '../../model/words.js';
import { adjacencyLabel } from '../../routing/label.js';

export function linkHover(link: Link): string {
  const mpls = link.mpls ? '' : ' · no MPLS';
  const srlgs = link.srlgs.length > 0 ? ` · SRLG ${listed(link.srlgs)}` : '';
  const directions = table(['From', 'Metric', 'Adjacency label'], link.ports, port => [
    port.node.name,
    port.metric,
    adjacencyLabelCell(port),
  ]);
  return paragraphs(md`**${wireText(link)}**${mpls}${srlgs}`, directions);
}

export function lanHover(lan: Link): string {
  return paragraphs(
    md`**${lan.name ?? ''}**, LAN`,
    table(['Member', 'Metric to the others'], lan.ports, port => [port.node.name, port.metric]),
  );
}

function adjacencyLabelCell(port: Port): string {
  if (!isSr(port.node)) return 'none';
  return derivation(adjacencyLabel({ kind: 'adjacency', port, to: farEnd(port) }));
}
