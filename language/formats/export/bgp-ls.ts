/** The BGP-LS routes that each border router sends to the controller (peering draft, 3.1 to 3.5). */
import type { IpPrefix } from '../../model/ip.js';
import { peeringText } from '../../model/notation.js';
import { loopback, routerId } from '../../model/prefixes.js';
import type { Peer, PeerLink } from '../../model/topology.js';
import type { Job } from './job.js';

export function bgpLs(job: Job): string {
  const routes = job.network.nodes
    .flatMap(node => node.peers)
    .flatMap(peer =>
      job
        .attempt(`The peering ${peeringText(peer)}`, () => {
          job.requireSound(peer.extent);
          const sets = peer.node.peerSets.filter(set => set.members.includes(peer));
          for (const set of sets) job.requireSound(set.extent);
          // A session over links of its own is multi-hop, and runs from a loopback.
          const multiHop = peer.links[0]?.name !== undefined;
          const local =
            peer.local ??
            (multiHop ? loopback(peer.node, peer.address?.family ?? 'ipv4') : undefined);
          const peerSetSids = sets.flatMap(set => set.sid?.value ?? []);
          return [
            route(job, peer, [local, peer.address], {
              peerNodeSid: peer.sid?.value,
              ...(peerSetSids.length > 0 && { peerSetSids }),
            }),
            ...peer.links
              .filter(link => link.sid)
              .map(link =>
                route(job, link, [link.local, link.remote], { peerAdjSid: link.sid?.value }),
              ),
          ];
        })
        .flat(),
    );
  return `${JSON.stringify({ routes }, undefined, 2)}\n`;
}

function route(
  job: Job,
  peering: Peer | PeerLink,
  [local, remote]: (IpPrefix | undefined)[],
  attributes: object,
): object {
  const peer = peering.kind === 'peer' ? peering : peering.peer;
  const descriptors = {
    node: { routerId: routerId(peer.node) ?? null, asn: peer.node.asn ?? null },
    peer: { asn: peer.asn ?? null },
    link: { localAddress: local?.address ?? null, neighborAddress: remote?.address ?? null },
  };
  const missing = Object.values(descriptors)
    .flatMap(part => Object.entries(part))
    .filter(([, value]) => value === null)
    .map(([name]) => name);
  if (missing.length > 0)
    job.notes.add(
      `The file gives no ${missing.join(', ')} for ${peeringText(peering)}, so that is null.`,
    );
  return {
    node: peer.node.name,
    peer: peer.name,
    link: peering.kind === 'peer' ? null : peering.name,
    descriptors,
    attributes,
  };
}
