/** A walk in words, hop by hop. */
import { labelText, stackText } from '../explain/labels.js';
import { standInText } from '../explain/next-hops.js';
import { operation, tablesUsed } from '../explain/operations.js';
import { endings, type Ending } from '../explain/outcomes.js';
import { deliveryMark, verdictDetail } from '../explain/verdicts.js';
import { defined } from '../model/collections.js';
import type { Verdict } from '../model/verdict.js';
import type { Label } from '../routing/label.js';
import type { Tunnel } from '../routing/tunnel.js';
import { hopsOf, type Hop, type Walk } from '../routing/walk/walk.js';
import type { HopReport, OutcomeReport, WalkReport } from '../shapes.js';

/** `scenario` ends the title, and says what has failed. */
export function walkReport(walk: Walk, verdict: Verdict, scenario: string): WalkReport {
  const hops = hopsOf(walk);
  const isAnyDelivered = walk.states.some(state => state.outcome?.result === 'delivered');
  return {
    title: titleOf(walk) + scenario,
    hops: hops.map(hopReport),
    notes: standInNotes(hops),
    outcomes: endings(walk).map(ending => outcomeReport(ending, verdict)),
    error: isAnyDelivered ? verdictDetail(verdict) : undefined,
    routes: walk.routes,
  };
}

function outcomeReport({ node, result, reason, left }: Ending, verdict: Verdict): OutcomeReport {
  if (result !== 'delivered') return { tone: 'bad', text: `✗ ${result} at ${node.name}`, reason };
  const { isSound, text, reservation } = deliveryMark(verdict);
  const place = left ? `${node.name} with ${left} left` : node.name;
  return {
    tone: isSound ? 'good' : 'wary',
    text: defined([`${text} at ${place}`, reservation]).join(', '),
    reason: undefined,
  };
}

function titleOf({ plan }: Walk): string {
  const { path, ingress, labels } = plan;
  const isDeclared = path.span.file !== '';
  const name = isDeclared ? `${path.name}: ` : '';
  if (path.kind === 'packet') return `${name}at ${ingress.name} with ${stackText(labels)}`;
  const via = path.segments.map(segment => segment.text).join(', ');
  return `${name}from ${ingress.name} via ${via}`;
}

function hopReport(hop: Hop): HopReport {
  const { node, stack, tunnel } = hop.to;
  return {
    from: hop.from.node.name,
    to: node.name,
    link: hop.wire.name ?? '',
    stack: `[${stack.map(markedLabel).join(', ')}]`,
    tunnel: tunnel ? carrierText(tunnel) : '',
    table: tablesUsed(hop.from),
    operation: operation(hop),
  };
}

function markedLabel(label: Label): string {
  const { role, repair } = label;
  const words = [labelText(label)];
  if (role === 'apsl' || role === 'capsl') words.push(role.toUpperCase());
  if (repair) words.push('repair');
  return words.join(' ');
}

function carrierText({ source, destination, to, port }: Tunnel): string {
  return `${source} → ${destination} (${to.name}), UDP ${port}`;
}

function standInNotes(hops: readonly Hop[]): string[] {
  const notes = new Set<string>();
  for (const { from, out } of hops) {
    if (out?.standIn) notes.add(`At ${from.node.name}, ${standInText(out.standIn)}.`);
  }
  return [...notes];
}
