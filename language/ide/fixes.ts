/** A quick fix is offered only once it has been tried on a copy of the network. */
import type { Analysis } from '../analysis.js';
import { groupBy, uniqueBy } from '../model/collections.js';
import { SEVERITY, type Code, type Finding, type Fix } from '../model/finding.js';
import type { Task } from '../model/task.js';
import { rerouteFixes } from '../plan/reroute.js';
import { applyEdits, edited } from './edits.js';

const RANK = Object.keys(SEVERITY);
const verified = new WeakMap<Finding, Fix[]>();

/** A misspelt word hides what its declaration would have raised. Bringing that to light is not adding it. */
function wasHidden(fixed: Code, appeared: Code): boolean {
  return fixed === 'syntax'
    ? appeared !== 'syntax'
    : fixed === 'unknown-name' && RANK.indexOf(appeared) >= RANK.indexOf('ca-srgb-mismatch');
}

/** The fixes that clear the finding and add no other. */
export function* workingFixes(analysis: Analysis, finding: Finding): Task<Fix[]> {
  const known = verified.get(finding);
  if (known) return known;
  const before = groupBy(yield* analysis.checkQuickly(), ({ code }) => code);
  const working: Fix[] = [];
  const candidates = [
    ...(finding.fixes?.() ?? []),
    ...(yield* rerouteFixes(analysis.engine, finding)),
  ];
  for (const fix of uniqueBy(candidates, ({ edits }) =>
    applyEdits(analysis, edits[0]?.span.file ?? '', edits),
  )) {
    // A trial reads the whole network again, so a request that is no longer wanted ends between two.
    yield;
    const after = groupBy(yield* edited(analysis, fix.edits).checkQuickly(), ({ code }) => code);
    const growth = (code: Code): number =>
      (after.get(code)?.length ?? 0) - (before.get(code)?.length ?? 0);
    if (
      growth(finding.code) < 0 &&
      [...after.keys()].every(code => growth(code) <= 0 || wasHidden(finding.code, code))
    )
      working.push(fix);
  }
  verified.set(finding, working);
  return working;
}
