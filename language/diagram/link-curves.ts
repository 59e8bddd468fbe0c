/** The curve of each link, once the nodes have their places. */
import { groupBy } from '../model/collections.js';
import {
  bent,
  bounds,
  inside,
  ORIGIN,
  overlaps,
  pointBox,
  reversed,
  samples,
  shifted,
  trimmed,
  type Box,
  type Curve,
  type Point,
} from './geometry.js';
import type { Leg, SceneLink } from './scene.js';

export interface DrawnLink {
  link: SceneLink;
  /** From the centre of `link.a` to that of `link.b`. */
  curve: Curve;
}

/** The bends that are tried, in order, to take a link round the nodes in its way. */
const BENDS = [0, 22, -22, 45, -45, 70, -70];
/** A node further than this from a link's ends, taken together, is out of reach of every bend. */
const REACH = 90;
/** Among more nodes than this no bend is likely to be clear, so the link stays straight. */
const MOST_OBSTACLES = 40;
const NODE_CLEARANCE = 5;

/** Parallel links lie this far apart, or closer if their fan would be wider than `WIDEST_FAN`. */
const FAN_SPACING = 36;
const WIDEST_FAN = 140;

/** Between a node and the end of an arrow. */
const END_GAP = 2;

export class LinkCurves {
  readonly links: DrawnLink[];
  private readonly byId: ReadonlyMap<string, DrawnLink>;

  constructor(
    links: readonly SceneLink[],
    private readonly boxes: ReadonlyMap<string, Box>,
  ) {
    const bundles = groupBy(links, link => JSON.stringify([link.a, link.b].sort()));
    this.links = [...bundles.values()].flatMap(bundle => this.fanOut(bundle));
    this.byId = new Map(this.links.map(drawn => [drawn.link.id, drawn]));
  }

  /** From the edge of one node to that of the next, `offset` to the side of the link, if drawn. */
  ofLeg(leg: Leg, offset = 0): Curve | undefined {
    const drawn = this.byId.get(leg.link);
    if (!drawn) return undefined;
    const { link } = drawn;
    const isForward = link.a === leg.from;
    const curve = isForward ? drawn.curve : reversed(drawn.curve);
    const start = this.boxOf(isForward ? link.a : link.b);
    const end = this.boxOf(isForward ? link.b : link.a);
    return trimmed(shifted(curve, offset), start, end, END_GAP);
  }

  /** The links between one pair of nodes fan out, with the first declared on top. */
  private fanOut(bundle: readonly [SceneLink, ...SceneLink[]]): DrawnLink[] {
    const [first] = bundle;
    const start = this.boxOf(first.a);
    const end = this.boxOf(first.b);
    const middleBend = this.clearBend(start, end);
    const spacing = Math.min(FAN_SPACING, WIDEST_FAN / bundle.length);
    const downwards = start.x < end.x ? -1 : 1;
    return bundle.map((link, i) => {
      const fromMiddle = i - (bundle.length - 1) / 2;
      const curve = bent(start, end, middleBend + fromMiddle * spacing * downwards);
      return { link, curve: link.a === first.a ? curve : reversed(curve) };
    });
  }

  /** The least bend with which a link crosses no other node. Failing that, none. */
  private clearBend(start: Box, end: Box): number {
    const span = bounds([start, end]);
    const obstacles = [...this.boxes.values()].filter(
      box => box !== start && box !== end && overlaps(box, span, REACH),
    );
    if (obstacles.length > MOST_OBSTACLES) return 0;
    const isBlocked = (point: Point): boolean =>
      obstacles.some(box => inside(point, box, NODE_CLEARANCE));
    return BENDS.find(bend => !samples(bent(start, end, bend)).some(isBlocked)) ?? 0;
  }

  private boxOf(id: string): Box {
    return this.boxes.get(id) ?? pointBox(ORIGIN);
  }
}
