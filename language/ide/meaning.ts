/** Compares a network with itself after an edit that should have changed only spellings. */
import { getOrAdd } from '../model/collections.js';
import type { Span } from '../model/finding.js';
import type { Target } from '../model/mention.js';
import type { Snapshot } from '../workspace/snapshot.js';

/** Such an edit moves nothing to another line, so a line is the same place in both. */
export interface FileLine {
  file: string;
  line: number;
}

/** One thing that the lowering made of a line. */
interface Reading extends FileLine {
  what: string;
}

/** A line where a word stands for something else, or an error has come or gone. */
export function changeOfMeaning(before: Snapshot, after: Snapshot): FileLine | undefined {
  return (
    firstDifference(errorsOf(before), errorsOf(after)) ??
    firstDifference(bindingsOf(before), bindingsOf(after))
  );
}

export function lineOf(snapshot: Snapshot, span: Span): FileLine {
  return { file: span.file, line: snapshot.range(span).start.line };
}

function errorsOf(snapshot: Snapshot): Reading[] {
  return snapshot.lowering.map(({ span, code }) => ({ ...lineOf(snapshot, span), what: code }));
}

/** Things are told apart by the order in which they are first mentioned, and not by name. */
function bindingsOf(snapshot: Snapshot): Reading[] {
  const numbers = new Map<Target, number>();
  return snapshot.mentions.map(({ span, target }) => {
    const number = getOrAdd(numbers, target, () => numbers.size);
    return { ...lineOf(snapshot, span), what: `${target.kind} ${number}` };
  });
}

/** Where one list has more than the other, the place is that of what is extra. */
function firstDifference(a: readonly Reading[], b: readonly Reading[]): FileLine | undefined {
  const longer = a.length >= b.length ? a : b;
  const shorter = longer === a ? b : a;
  return longer.find(({ file, line, what }, index) => {
    const other = shorter[index];
    return other?.file !== file || other.line !== line || other.what !== what;
  });
}
