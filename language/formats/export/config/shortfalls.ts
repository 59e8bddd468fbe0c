/** Objections and notes that several vendors word alike. */
import { wireText } from '../../../model/notation.js';
import { MAX_METRIC, type Port } from '../../../model/topology.js';
import type { PolicySite } from './config-writer.js';
import {
  isPointToPoint,
  isProtected,
  type LoopbackPlan,
  type PolicyPlan,
  type RouterPlan,
} from './router-plan.js';

/** The highest metric that leaves an interface in the routing. */
const HIGHEST_METRIC = MAX_METRIC - 1;
/** A deeper stack is worth a look at the hardware's data sheet. */
const MODEST_DEPTH = 3;

/** A prefix's metric is written as its loopback interface's, on top of `base`. */
export function prefixMetricObjection(
  loopbacks: readonly LoopbackPlan[],
  base: number,
): string | undefined {
  const highest = HIGHEST_METRIC - base;
  const costly = loopbacks.find(({ metric }) => metric > highest);
  if (!costly) return undefined;
  return `the metric of ${costly.ip.text} is over ${highest}, the most that its interface can give`;
}

export function repairNotes(plan: RouterPlan, platform: string): string[] {
  const guarded = plan.interfaces.filter(entry => isProtected(entry, plan));
  if (guarded.length < 2) return [];
  const notes = [
    `${platform} prepares one TI-LFA repair for each next hop, round its node if it can. ` +
      'A walk "during repair" goes round just what failed, so its way and labels may differ.',
  ];
  if (!guarded.every(isPointToPoint)) {
    notes.push(`On a LAN, ${platform} may give less protection than a walk shows, or none.`);
  }
  return notes;
}

export function hasMaxMetric({ metric }: Port): boolean {
  return metric === MAX_METRIC;
}

/** RFC 5305, 3 does not say what becomes of the direction back. */
export function oneWayNotes({ interfaces }: RouterPlan, platform: string): string[] {
  const oneWay = interfaces.filter(
    ({ port }) => hasMaxMetric(port) && !port.link.ports.every(hasMaxMetric),
  );
  return oneWay.map(
    ({ port }) =>
      `${wireText(port.link)} has the metric ${MAX_METRIC} at only some of its ends. ` +
      `A walk still routes over it from the others; check that ${platform} does.`,
  );
}

/** For a platform whose depth is set by its hardware, and by no line of its config. */
export function noteDepth({ depth }: PolicyPlan, { run, router: { node } }: PolicySite): void {
  if (depth <= MODEST_DEPTH || node.msd) return;
  run.notes.add(
    `${node.name} must push more than ${MODEST_DEPTH} labels, which not all hardware can. ` +
      'State its "msd" to have that checked.',
  );
}
