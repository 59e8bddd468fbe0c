/** Hovers on links, peerings and destinations. */
import { derivation } from '../explain/labels.js';
import { md, paragraphs, table } from '../explain/markdown.js';
import type { IpPrefix } from '../model/ip.js';
import { peeringText, wireText } from '../model/notation.js';
import { exitsFor, PEERING_KIND, peeringLinks } from '../model/peerings.js';
import type { Link, Peering } from '../model/topology.js';
import { listed, spell } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import { adjacencyLabel } from '../routing/label.js';

export function linkHover(link: Link): string {
  if (link.kind === 'lan')
    return paragraphs(
      md`**${link.name ?? ''}**, LAN`,
      table(['Member', 'Metric to the others'], link.ports, port => [port.node.name, port.metric]),
    );
  return paragraphs(
    md`**${wireText(link)}**${link.mpls ? '' : ' · no MPLS'}${link.srlgs.length > 0 ? ` · SRLG ${listed(link.srlgs)}` : ''}`,
    table(['From', 'Metric', 'Adjacency label'], link.ports, port => {
      const to = link.ports.find(other => other !== port)?.node ?? port.node;
      return [
        port.node.name,
        port.metric,
        port.node.role === 'router'
          ? derivation(adjacencyLabel({ kind: 'adjacency', port, to }))
          : 'none',
      ];
    }),
  );
}

export function peeringHover(peering: Peering): string {
  const routes = peering.kind === 'peer' ? peering.routes : [];
  return paragraphs(
    md`**${peeringText(peering)}**, ${PEERING_KIND[peering.kind]} SID` +
      (peering.sid ? md` · label **${peering.sid.value}**, which pops` : ' · no label'),
    table(
      ['Link to', 'AS', 'Local', 'Remote'],
      peeringLinks(peering),
      ({ peer, name, local, remote }) => [
        name === undefined ? peer.name : `${peer.name} on ${name}`,
        peer.asn ?? '',
        local?.address ?? '',
        remote?.address ?? '',
      ],
    ),
    table(['Route', 'AS path'], routes, route => [route.prefix.text, route.asPath.join(' ')]),
  );
}

export function destinationHover(
  { network: { nodes }, sids }: Engine,
  destination: IpPrefix,
): string {
  const exits = exitsFor(
    destination,
    nodes.flatMap(node => node.peers),
  );
  if (exits.length === 0) return md`No peer states a route that covers ${destination.text}.`;
  return paragraphs(
    md`Exits for **${destination.text}**, best first`,
    table(['Segment list', 'SIDs', 'AS', 'Route', 'AS path'], exits, ({ peer, route }) => {
      const sid = sids.ownSid(peer.node);
      const nodeSidText = sid ? `index ${sid.index}` : `${peer.node.name} has no SID of its own`;
      return [
        `${spell(peer.node.name)}, ${peeringText(peer)}`,
        `${nodeSidText}, label ${peer.sid?.value ?? 'none'}`,
        peer.asn ?? '',
        route.prefix.text,
        route.asPath.join(' '),
      ];
    }),
  );
}
