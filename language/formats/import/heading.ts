/** The comments that head an imported topology. */

export const HEADING =
  '// Imported by srtopo. The comments say what was assumed and what was left out.';

export const HABIT =
  '// The next import replaces this file. Keep your own lines in another file, which imports it.';

/** Whether an import wrote the file that has this text. */
export function isImportedText(text: string): boolean {
  return text.includes(HEADING);
}
