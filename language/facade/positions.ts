/** Inside, a place is an offset. To a caller, it is a line and a character. */
import { concrete } from '../ide/edits.js';
import type { Edit, Span } from '../model/finding.js';
import type { Cursor, FileRange, Replacement } from '../shapes.js';
import type { Snapshot } from '../workspace/snapshot.js';

export function offsetOf(snapshot: Snapshot, { file, position }: Cursor): number {
  return snapshot.source(file)?.lines.offset(position) ?? 0;
}

export function spanWithin(snapshot: Snapshot, { file, range }: FileRange): Span {
  return {
    file,
    start: offsetOf(snapshot, { file, position: range.start }),
    end: offsetOf(snapshot, { file, position: range.end }),
  };
}

export function fileRangeOf(snapshot: Snapshot, span: Span): FileRange {
  return { file: span.file, range: snapshot.range(span) };
}

export function replacementOf(snapshot: Snapshot, edit: Edit): Replacement {
  const { span, text } = concrete(snapshot, edit);
  return { ...fileRangeOf(snapshot, span), text };
}
