/** Given the nodes' places: the course of each link, and a free spot for each stack and each ending. */
import { groupBy, minBy, uniqueBy } from '../model/collections.js';
import {
  bent,
  bounds,
  inside,
  moved,
  normal,
  overlaps,
  pointAt,
  reversed,
  samples,
  shifted,
  trimmed,
  type Box,
  type Curve,
  type Point,
  type Size,
} from './geometry.js';
import type { Places } from './layout.js';
import { endingLines, isLarge, linesSize, nodeSize, packetSize } from './metrics.js';
import type { Leg, Scene, SceneLink, SceneNode, ScenePacket } from './scene.js';

export interface Arrow {
  curve: Curve;
  /** Indexes of the scene's hops that cross here. */
  hops: number[];
  tunnel: boolean;
  /** False on the way into a LAN. */
  last: boolean;
}

export interface Tag {
  box: Box;
  /** What it belongs to, if it had to stand away from it. */
  anchor: Point | undefined;
}

export interface Drawing {
  nodes: { node: SceneNode; box: Box }[];
  links: { link: SceneLink; curve: Curve }[];
  ghosts: Curve[];
  arrows: Arrow[];
  stacks: (Tag & { packets: { packet: ScenePacket; hops: number[] }[] })[];
  endings: (Tag & { result: string; lines: string[] })[];
  extent: Box;
}

export const PACKET_GAP = 4;
const MOST_PACKETS = 4;
const NOWHERE: Box = { x: 0, y: 0, width: 0, height: 0 };

export function draw(scene: Scene, places: Places): Drawing {
  const large = isLarge(scene);
  const nodes = scene.nodes.map(node => ({
    node,
    box: { x: 0, y: 0, ...places.get(node.id), ...nodeSize(node, large) },
  }));
  const boxes = new Map(nodes.map(({ node, box }) => [node.id, box]));
  const links = routeLinks(scene.links, boxes);
  const routed = new Map(links.map(entry => [entry.link.id, entry]));
  const course = ({ link: id, from }: Leg, side: number): Curve[] => {
    const entry = routed.get(id);
    if (!entry) return [];
    const { link, curve } = entry;
    const [start, end] = link.a === from ? [link.a, link.b] : [link.b, link.a];
    return [
      trimmed(
        shifted(link.a === from ? curve : reversed(curve), side),
        boxes.get(start) ?? NOWHERE,
        boxes.get(end) ?? NOWHERE,
        2,
      ),
    ];
  };
  const arrows = arrowsOf(scene, course);
  const placer = new Placer(
    [...boxes.values()],
    arrows.map(arrow => arrow.curve),
    large ? [] : links.map(({ curve }) => curve),
  );
  const stacks = arrows
    .filter(arrow => arrow.last)
    .map(arrow => {
      const packets = packetsOn(scene, arrow);
      const sizes = packets.map(({ packet }) => packetSize(packet));
      const size = {
        width: sizes.reduce((sum, { width }) => sum + width + PACKET_GAP, -PACKET_GAP),
        height: Math.max(...sizes.map(({ height }) => height)),
      };
      return { packets, ...placer.along(arrow.curve, size) };
    });
  const endings = nodes.flatMap(({ node, box }) =>
    node.endings.map(ending => {
      const lines = endingLines(ending);
      return { result: ending.result, lines, ...placer.beside(box, linesSize(lines)) };
    }),
  );
  const bends = links.map(({ curve }) => ({ ...pointAt(curve, 0.5), width: 0, height: 0 }));
  const ghosts = uniqueBy(scene.ghost, leg => `${leg.from} ${leg.link}`).flatMap(leg =>
    course(leg, 0),
  );
  return {
    nodes,
    links,
    ghosts,
    arrows,
    stacks,
    endings,
    extent: bounds([...placer.taken, ...bends]),
  };
}

/** Parallel links fan out, the first declared on top, and a link bends round a node that it would cross. */
function routeLinks(
  links: readonly SceneLink[],
  boxes: ReadonlyMap<string, Box>,
): Drawing['links'] {
  const all = [...boxes.values()];
  return [...groupBy(links, link => JSON.stringify([link.a, link.b].sort())).values()].flatMap(
    bundle => {
      const [{ a: first, b: second }] = bundle;
      const [a = NOWHERE, b = NOWHERE] = [boxes.get(first), boxes.get(second)];
      const reach = bounds([a, b]);
      const near = all.filter(box => box !== a && box !== b && overlaps(box, reach, 90));
      const isClear = (bend: number): boolean =>
        !samples(bent(a, b, bend)).some(point => near.some(box => inside(point, box, 5)));
      const middle = near.length > 40 ? 0 : ([0, 22, -22, 45, -45, 70, -70].find(isClear) ?? 0);
      return bundle.map((link, i) => {
        const curve = bent(
          a,
          b,
          middle +
            (i - (bundle.length - 1) / 2) *
              Math.min(36, 140 / bundle.length) *
              (a.x < b.x ? -1 : 1),
        );
        return { link, curve: link.a === first ? curve : reversed(curve) };
      });
    },
  );
}

function arrowsOf(scene: Scene, course: (leg: Leg, side: number) => Curve[]): Arrow[] {
  const crossings = scene.hops.flatMap(({ legs, packet }, hop) =>
    legs.map((leg, i) => ({
      leg,
      hop,
      tunnel: packet.tunnel !== undefined,
      last: i === legs.length - 1,
    })),
  );
  return [...groupBy(crossings, ({ leg }) => leg.link).values()].flatMap(onLink => {
    const directions = [...groupBy(onLink, ({ leg }) => leg.from).values()];
    return directions.flatMap(same =>
      course(same[0].leg, directions.length > 1 ? 6 : 0).map(curve => ({
        curve,
        hops: same.map(({ hop }) => hop),
        tunnel: same.some(({ tunnel }) => tunnel),
        last: same[0].last,
      })),
    );
  });
}

function packetsOn(scene: Scene, arrow: Arrow): Drawing['stacks'][number]['packets'] {
  const packetOf = (hop: number): ScenePacket => scene.hops[hop]?.packet ?? { labels: [] };
  const alike = groupBy(arrow.hops, hop =>
    JSON.stringify([packetOf(hop).tunnel?.title, packetOf(hop).labels.map(label => label.text)]),
  );
  const packets = Array.from(alike.values(), hops => ({
    packet: packetOf(hops[0]),
    hops: [...hops],
  }));
  if (packets.length <= MOST_PACKETS) return packets;
  const rest = packets.splice(MOST_PACKETS - 1);
  const more = {
    text: `+${rest.length}`,
    mark: 'plain',
    repair: false,
    title: 'More stacks cross this link; the steps show each',
  } as const;
  return [...packets, { packet: { labels: [more] }, hops: rest.flatMap(({ hops }) => hops) }];
}

/** Finds room for one tag after another. No two boxes that it hands out overlap. */
class Placer {
  private readonly lines: { curve: Curve; points: Point[]; reach: Box; weight: number }[];

  constructor(
    readonly taken: Box[],
    arrows: readonly Curve[],
    links: readonly Curve[],
  ) {
    const line = (curve: Curve, weight: number): Placer['lines'][number] => {
      const points = samples(curve);
      return {
        curve,
        points,
        reach: bounds(points.map(point => ({ ...point, width: 0, height: 0 }))),
        weight,
      };
    };
    this.lines = [...arrows.map(curve => line(curve, 3)), ...links.map(curve => line(curve, 0.7))];
  }

  /** On the arrow if both its ends stay in sight, else next to it. */
  along(curve: Curve, size: Size): Tag {
    const side = normal(curve.from, curve.to);
    const clearance = (Math.abs(side.x) * size.width + Math.abs(side.y) * size.height) / 2 + 4;
    const candidates = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].flatMap(t =>
      [0, 1, -1].map(sign => {
        const box = { ...moved(pointAt(curve, t), side, sign * clearance), ...size };
        const hidesEnd = inside(curve.to, box, 10) || inside(curve.from, box, 3);
        return {
          box,
          cost:
            2 * Math.abs(t - 0.5) +
            (sign === 0 ? 0 : 1.4 + 0.05 * side.y * sign) +
            (hidesEnd ? 6 : 0),
        };
      }),
    );
    return this.settle(candidates, { around: pointAt(curve, 0.5), size, own: curve });
  }

  beside(node: Box, size: Size): Tag {
    const [dx, dy] = [(node.width + size.width) / 2 + 5, (node.height + size.height) / 2 + 5];
    const spots = [
      [0, 1],
      [0, -1],
      [0.5, 1],
      [-0.5, 1],
      [0.5, -1],
      [-0.5, -1],
      [1, 0],
      [-1, 0],
    ] as const;
    return this.settle(
      spots.map(([x, y], i) => ({
        box: { x: node.x + x * dx, y: node.y + y * dy, ...size },
        cost: i * 0.1,
      })),
      { around: node, size },
    );
  }

  private settle(
    candidates: readonly { box: Box; cost: number }[],
    { around, size, own }: { around: Point; size: Size; own?: Curve },
  ): Tag {
    const covered = (box: Box): number =>
      this.lines.reduce(
        (sum, { curve, points, reach, weight }) =>
          sum +
          (curve !== own && overlaps(box, reach, 2) && points.some(point => inside(point, box, 1))
            ? weight
            : 0),
        0,
      );
    const best = (options: typeof candidates): (typeof candidates)[number] | undefined =>
      minBy(
        options.filter(({ box }) => !this.taken.some(other => overlaps(box, other, 2))),
        ({ box, cost }) => cost + covered(box),
      );
    let found = best(candidates);
    const anchor = found ? undefined : around;
    for (let radius = 30; !found; radius += 14) {
      found = best(
        Array.from({ length: 16 }, (_, i) => ({
          box: {
            ...moved(
              around,
              { x: Math.sin((i * Math.PI) / 8), y: -Math.cos((i * Math.PI) / 8) },
              radius,
            ),
            ...size,
          },
          cost: 0,
        })),
      );
    }
    this.taken.push(found.box);
    return { box: found.box, anchor };
  }
}
