/** From a scene and its nodes' places to the box or curve of everything in the picture. */
import { groupBy, uniqueBy } from '../model/collections.js';
import { endingLines, endingMark, scaleOf } from './captions.js';
import {
  bounds,
  boxAt,
  middleOf,
  ORIGIN,
  pointBox,
  type Box,
  type Curve,
  type Places,
} from './geometry.js';
import { LinkCurves, type DrawnLink } from './link-curves.js';
import type { Leg, Scene, SceneLabel, SceneNode, ScenePacket } from './scene.js';
import { nodeSize, noteSize, packetsSize } from './sizes.js';
import { TagPlacer, type Tag } from './tag-placer.js';

export interface Drawing {
  nodes: DrawnNode[];
  links: DrawnLink[];
  ghosts: Curve[];
  arrows: Arrow[];
  stacks: DrawnStack[];
  endings: DrawnEnding[];
  extent: Box;
}

export interface DrawnNode {
  node: SceneNode;
  box: Box;
}

/** The walk over one link, in one direction. */
export interface Arrow {
  curve: Curve;
  /** Indexes of the scene's hops that cross here. */
  hops: number[];
  tunnel: boolean;
  /** False on the way into a LAN. */
  endsHop: boolean;
}

/** The different packets on one arrow, side by side. */
export interface DrawnStack extends Tag {
  packets: DrawnPacket[];
}

interface DrawnPacket {
  packet: ScenePacket;
  /** Indexes of the scene's hops that carry it. */
  hops: number[];
}

export interface DrawnEnding extends Tag {
  classes: string;
  lines: string[];
}

/** One leg of one of the scene's hops. */
interface Crossing {
  leg: Leg;
  hop: number;
  tunnel: boolean;
  endsHop: boolean;
}

const MOST_PACKETS = 4;
/** On a link that is crossed both ways, each arrow keeps this far to its own side. */
const TWO_WAY_OFFSET = 6;

export function draw(scene: Scene, places: Places): Drawing {
  const scale = scaleOf(scene);
  const nodes = scene.nodes.map(node => ({
    node,
    box: boxAt(places.get(node.id) ?? ORIGIN, nodeSize(node, scale)),
  }));
  const boxes = new Map(nodes.map(({ node, box }) => [node.id, box]));
  const curves = new LinkCurves(scene.links, boxes);
  const linkCurves = curves.links.map(link => link.curve);
  const arrows = arrowsOf(scene, curves);

  const placer = new TagPlacer({
    nodes: [...boxes.values()],
    arrows: arrows.map(arrow => arrow.curve),
    links: scale === 'large' ? [] : linkCurves,
  });
  const stacks = placeStacks(scene, arrows, placer);
  const endings = placeEndings(scene, nodes, placer);

  const bends = linkCurves.map(curve => pointBox(middleOf(curve)));
  const extent = bounds([...placer.taken, ...bends]);
  const ghosts = ghostsOf(scene, curves);
  return { nodes, links: curves.links, ghosts, arrows, stacks, endings, extent };
}

function arrowsOf(scene: Scene, curves: LinkCurves): Arrow[] {
  const arrows: Arrow[] = [];
  for (const onLink of groupBy(crossingsOf(scene), ({ leg }) => leg.link).values()) {
    const directions = groupBy(onLink, ({ leg }) => leg.from);
    const offset = directions.size > 1 ? TWO_WAY_OFFSET : 0;
    for (const crossings of directions.values()) {
      const [{ leg, endsHop }] = crossings;
      const curve = curves.ofLeg(leg, offset);
      if (!curve) continue;
      const hops = crossings.map(crossing => crossing.hop);
      const tunnel = crossings.some(crossing => crossing.tunnel);
      arrows.push({ curve, hops, tunnel, endsHop });
    }
  }
  return arrows;
}

function crossingsOf(scene: Scene): Crossing[] {
  return scene.hops.flatMap(({ legs, packet }, hop) => {
    const tunnel = packet.tunnel !== undefined;
    return legs.map((leg, i) => ({ leg, hop, tunnel, endsHop: i === legs.length - 1 }));
  });
}

function ghostsOf(scene: Scene, curves: LinkCurves): Curve[] {
  const legs = uniqueBy(scene.ghost, leg => `${leg.from} ${leg.link}`);
  return legs.map(leg => curves.ofLeg(leg)).filter(curve => curve !== undefined);
}

function placeStacks(scene: Scene, arrows: readonly Arrow[], placer: TagPlacer): DrawnStack[] {
  const stacks: DrawnStack[] = [];
  for (const arrow of arrows) {
    if (!arrow.endsHop) continue;
    const packets = cutToFit(packetsOn(scene, arrow));
    const size = packetsSize(packets.map(({ packet }) => packet));
    stacks.push({ packets, ...placer.along(arrow.curve, size) });
  }
  return stacks;
}

/** Packets that look alike are drawn once. */
function packetsOn(scene: Scene, arrow: Arrow): DrawnPacket[] {
  const packetOf = (hop: number): ScenePacket => scene.hops[hop]?.packet ?? { labels: [] };
  const alike = groupBy(arrow.hops, hop => lookOf(packetOf(hop)));
  return Array.from(alike.values(), hops => ({ packet: packetOf(hops[0]), hops }));
}

function lookOf({ tunnel, labels }: ScenePacket): string {
  return JSON.stringify([tunnel?.title, labels.map(label => label.text)]);
}

/** Of too many packets, the last one drawn counts those that are left out. */
function cutToFit(packets: DrawnPacket[]): DrawnPacket[] {
  if (packets.length <= MOST_PACKETS) return packets;
  const shown = packets.slice(0, MOST_PACKETS - 1);
  const rest = packets.slice(shown.length);
  const count: SceneLabel = {
    text: `+${rest.length}`,
    mark: 'plain',
    repair: false,
    title: 'More stacks cross this link; the steps show each',
  };
  return [...shown, { packet: { labels: [count] }, hops: rest.flatMap(({ hops }) => hops) }];
}

function placeEndings(
  { verdict }: Scene,
  nodes: readonly DrawnNode[],
  placer: TagPlacer,
): DrawnEnding[] {
  const endings: DrawnEnding[] = [];
  for (const { node, box } of nodes) {
    for (const ending of node.endings) {
      const mark = endingMark(ending, verdict);
      const lines = endingLines(ending, mark);
      endings.push({ classes: mark.classes, lines, ...placer.beside(box, noteSize(lines)) });
    }
  }
  return endings;
}
