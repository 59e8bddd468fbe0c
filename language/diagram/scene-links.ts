/** The lines between the boxes of a scene. */
import { wireText } from '../model/notation.js';
import type { Node, Port, Wire } from '../model/topology.js';
import type { Failure } from '../routing/failure.js';
import { linkId, placeId, type Boxed } from './scene-ids.js';
import { autonomousSystemOf } from './scene-nodes.js';
import type { SceneLink } from './scene.js';

/** A wire, or one member's leg of a LAN. */
interface Connection {
  wire: Wire;
  from: Node;
  to: Boxed;
  /** For its title. */
  detail: string;
}

export function sceneLinks(places: readonly Boxed[], failure: Failure): SceneLink[] {
  const shown = new Set(places);
  const links: SceneLink[] = [];
  for (const connection of places.flatMap(connectionsOf)) {
    const { wire, from, to, detail } = connection;
    if (!shown.has(from) || !shown.has(to)) continue;
    const element = wireText(wire);
    links.push({
      id: linkId(wire, from),
      a: placeId(from),
      b: placeId(to),
      title: `${element}, ${detail}`,
      kind: kindOf(wire),
      failed: failure.wires.has(wire),
      element,
    });
  }
  return links;
}

/** Each connection belongs to one place: a link to its first end, and a peering to its peer. */
function connectionsOf(place: Boxed): Connection[] {
  if (place.kind === 'peer') {
    const detail = `peering with ${autonomousSystemOf(place)}`;
    return place.links.map(wire => ({ wire, from: place.node, to: place, detail }));
  }
  if (place.kind !== 'node') return [];
  return place.ports.map(connectionAt).filter(connection => connection !== undefined);
}

function connectionAt(port: Port): Connection | undefined {
  const { node, link, metric } = port;
  if (link.kind === 'lan') {
    return { wire: link, from: node, to: link, detail: `metric ${metric} from ${node.name}` };
  }
  const [, far] = link.ports;
  if (!far || far === port) return undefined;
  const facts = [`metric ${metric}`];
  if (far.metric !== metric) facts.push(`back ${far.metric}`);
  if (!link.mpls) facts.push('no MPLS');
  return { wire: link, from: node, to: far.node, detail: facts.join(', ') };
}

function kindOf(wire: Wire): SceneLink['kind'] {
  if (wire.kind === 'peer-link') return 'peering';
  return wire.mpls ? 'mpls' : 'no-mpls';
}
