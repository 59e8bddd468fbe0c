/** Each segment's label, as the editor shows it among the text. */
import { derivation, labelText } from '../explain/labels.js';
import { isPending, verdictMark, verdictText } from '../explain/verdicts.js';
import { unique } from '../model/collections.js';
import type { Span } from '../model/finding.js';
import type { Task } from '../model/task.js';
import type { Verdict } from '../model/verdict.js';
import { isProvisional, type Label } from '../routing/label.js';
import { labellingOf } from '../routing/walk/labels.js';
import type { Walk } from '../routing/walk/walk.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { walkedPaths, type WalkedPath } from './path-walks.js';

interface Hint {
  span: Span;
  text: string;
  tooltip: string;
}

/** A label, or a word for why there is none. */
type Shown = Label | 'skipped' | 'no label';

const MOST_SHOWN = 3;

export function* labelHints(snapshot: Snapshot, within: Span): Task<Hint[]> {
  const paths = yield* walkedPaths(snapshot, within);
  return paths.flatMap(walked => withVerdict(segmentHints(walked), walked.verdict));
}

function segmentHints({ path, walks }: WalkedPath): Hint[] {
  return path.segments.flatMap(({ span }, index) => {
    const shown = walks.flatMap(walk => shownFor(walk, index));
    return shown.length > 0 ? [{ span, text: hintText(shown), tooltip: tooltipText(shown) }] : [];
  });
}

/** Unless all is well, each says why, and the last is marked. A mark must not come and go. */
function withVerdict(hints: Hint[], verdict: Verdict): Hint[] {
  if (verdict.kind === 'sound') return hints;
  const marked = isPending(verdict) ? undefined : hints.at(-1);
  return hints.map(hint => ({
    span: hint.span,
    text: hint === marked ? `${hint.text} ${verdictMark(verdict)}` : hint.text,
    tooltip: `${verdictText(verdict)}\n${hint.tooltip}`.trimEnd(),
  }));
}

function shownFor(walk: Walk, index: number): Shown[] {
  const labelling = labellingOf(walk, index);
  switch (labelling.kind) {
    case 'skipped':
      return ['skipped'];
    case 'pushed':
      return [labelling.label];
    case 'own-exit':
    case 'per-next-hop':
      return walk.start.hops.map(hop => hop.out?.labels[0] ?? 'no label');
    case 'fault':
    case 'no-stack':
      return [];
  }
}

function hintText(shown: readonly Shown[]): string {
  const texts = unique(shown.map(briefText));
  const kept = texts.length > MOST_SHOWN ? [...texts.slice(0, MOST_SHOWN), '…'] : texts;
  return kept.join(' | ');
}

function briefText(shown: Shown): string {
  if (typeof shown === 'string') return shown;
  if (isProvisional(shown)) return 'provisional';
  return shown.role === 'capsl' ? `CAPSL ${labelText(shown)}` : labelText(shown);
}

function tooltipText(shown: readonly Shown[]): string {
  const labels = shown.filter(item => typeof item !== 'string');
  return unique(labels.map(derivation)).slice(0, MOST_SHOWN).join('\n');
}
