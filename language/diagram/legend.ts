import { GROUP_MARK } from './captions.js';
import type { Scene } from './scene.js';

/** What the marks in this scene mean. */
export function legend(scene: Scene): string[] {
  const { nodes, links } = scene;
  const packets = scene.hops.map(hop => hop.packet);
  const labels = packets.flatMap(packet => packet.labels);
  const entries: string[] = [];
  if (labels.some(label => label.mark === 'apsl')) entries.push('A: APSL');
  if (labels.some(label => label.mark === 'capsl')) entries.push('C: CAPSL');
  if (labels.some(label => label.mark === 'index')) entries.push('i: bare index');
  if (labels.some(label => label.repair)) entries.push('R: repair label');
  if (packets.some(packet => packet.labels.length === 0)) entries.push('IP: no label left');
  if (nodes.some(node => node.groups.length > 0)) entries.push(`${GROUP_MARK}: anycast member`);
  if (packets.some(packet => packet.tunnel)) entries.push('hollow arrow: tunnel');
  if (links.some(link => link.kind === 'no-mpls')) entries.push('dotted link: no MPLS');
  if (nodes.some(node => node.kind === 'peer')) entries.push('dashed: outside the domain');
  if ([...nodes, ...links].some(part => part.failed)) entries.push('✕: failed');
  if (scene.ghost.length > 0) entries.push(`faint band: ${scene.ghostName}`);
  return entries;
}
