/** The BGP-LS routes that each border router sends to a controller (peering draft, 3.1 to 3.5). */
import { defined } from '../../model/collections.js';
import type { IpPrefix } from '../../model/ip.js';
import { peeringText } from '../../model/notation.js';
import { loopback, routerId } from '../../model/prefixes.js';
import type { Peer, PeerLink, PeerSet } from '../../model/topology.js';
import type { ExportRun } from './export-run.js';

/** A session to a peer, or one of the links that it runs over. */
interface Advertisement {
  peer: Peer;
  link?: PeerLink;
  local: IpPrefix | undefined;
  remote: IpPrefix | undefined;
  attributes: { peerNodeSid?: number; peerSetSids?: number[]; peerAdjSid?: number };
}

export function bgpLs(run: ExportRun): string {
  const routes: object[] = [];
  for (const peer of run.network.nodes.flatMap(node => node.peers)) {
    run.exportPart({ kind: 'peering', name: peeringText(peer) }, () => {
      const sets = peer.node.peerSets.filter(set => set.members.includes(peer));
      for (const { extent } of [peer, ...sets]) run.requireSound(extent);
      run.requireSoundNode(peer.node);
      routes.push(routeOf(run, sessionAdvertisement(peer, sets)));
      for (const link of peer.links) {
        if (link.sid) routes.push(routeOf(run, linkAdvertisement(link)));
      }
    });
  }
  return `${JSON.stringify({ routes }, undefined, 2)}\n`;
}

function sessionAdvertisement(peer: Peer, sets: readonly PeerSet[]): Advertisement {
  const attributes: Advertisement['attributes'] = { peerNodeSid: peer.sid?.value };
  const peerSetSids = defined(sets.map(set => set.sid?.value));
  if (peerSetSids.length > 0) attributes.peerSetSids = peerSetSids;
  return { peer, local: localAddressOf(peer), remote: peer.address, attributes };
}

/** A session over links of its own is multi-hop, and runs from a loopback. */
function localAddressOf({ local, links, node, address }: Peer): IpPrefix | undefined {
  if (local) return local;
  const isMultiHop = links[0]?.name !== undefined;
  return isMultiHop ? loopback(node, address?.family ?? 'ipv4') : undefined;
}

function linkAdvertisement(link: PeerLink): Advertisement {
  const { peer, local, remote, sid } = link;
  return { peer, link, local, remote, attributes: { peerAdjSid: sid?.value } };
}

function routeOf(run: ExportRun, { peer, link, local, remote, attributes }: Advertisement): object {
  const descriptors = {
    node: { routerId: routerId(peer.node) ?? null, asn: peer.node.asn ?? null },
    peer: { asn: peer.asn ?? null },
    link: { localAddress: local?.address ?? null, neighborAddress: remote?.address ?? null },
  };
  const fields = Object.values(descriptors).flatMap(descriptor => Object.entries(descriptor));
  const missing = fields.filter(([, value]) => value === null).map(([name]) => name);
  if (missing.length > 0) {
    const peering = peeringText(link ?? peer);
    run.notes.add(`The file gives no ${missing.join(', ')} for ${peering}, so that is null.`);
  }
  return {
    node: peer.node.name,
    peer: peer.name,
    link: link ? link.name : null,
    descriptors,
    attributes,
  };
}
