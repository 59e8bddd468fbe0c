/** What the writer of an export's files needs to know of their texts. */
import { STAMP } from '../formats/export/files.js';
import type { ExportTarget } from '../formats/export/targets.js';

/** An export's stamp is within this many characters of a file's start. */
const STAMP_REACH = 100;

/** Of the targets that write one file, which has no stamp. JSON has no comments. */
const COMMENT_MARKS: Partial<Record<ExportTarget, string>> = {
  dot: '//',
  iproute2: '#',
  exabgp: '#',
};

/** Whether an export wrote the file that has this text. */
export function isExportedText(text: string): boolean {
  return text.slice(0, STAMP_REACH).includes(STAMP);
}

/** How a comment is added to an exported text. Undefined if it can hold none. */
export function commentPlace(
  target: ExportTarget,
  text: string,
): { mark: string; below: string } | undefined {
  const [firstLine = ''] = text.split('\n', 1);
  const stampAt = firstLine.indexOf(STAMP);
  const mark = COMMENT_MARKS[target] ?? (stampAt > 0 ? firstLine.slice(0, stampAt).trim() : '');
  return mark === '' ? undefined : { mark, below: STAMP };
}
