/** Diagnostics as a user meets them: the words, the links and what each fix does to the text. */
import { applyEdits } from '../../language/ide/edits.js';
import type { Code, Finding, Related } from '../../language/model/finding.js';
import { analyse, expectFindings, MAIN } from './lab.js';

export const lines = (...all: string[]) => all.map(line => line.trimEnd()).join('\n');

/** "N1 N2 N3", for a prefix of N. */
export const numbered = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);

/** The diagnostics, which must lie exactly on the «marked» ranges and have these codes. */
export function diagnostics(marked: string, ...codes: Code[]) {
  const text = marked.replace(/[«»]/g, '');
  return expectFindings(marked, ...codes).map(finding => ({
    message: finding.message,
    related: (finding.related ?? []).map(related => relatedText(text, related)),
    fixes: fixesOf(text, finding),
    witness: finding.witness,
  }));
}

/** The last of them. Those before it are only the setting for it. */
export const diagnostic = (marked: string, ...codes: Code[]) =>
  diagnostics(marked, ...codes).at(-1)!;

export function expectSilence(text: string) {
  expectFindings(text);
}

/** "line 2 «100-199»: A's SRGB is 100-199". */
function relatedText(text: string, { span, message }: Related) {
  const line = text.slice(0, span.start).split('\n').length;
  return `line ${line} «${text.slice(span.start, span.end)}»: ${message}`;
}

/** Each fix's title, with the lines that it changes as they read afterwards. */
function fixesOf(text: string, finding: Finding) {
  return (finding.fixes?.() ?? []).map(({ title, edits }) => {
    return { title, gives: changedLines(text, applyEdits(analyse(text), MAIN, edits)) };
  });
}

/** From the first line that differs to the last. */
function changedLines(before: string, after: string) {
  const old = before.split('\n');
  const changed = after.split('\n');
  while (old.length > 0 && old[0] === changed[0]) {
    old.shift();
    changed.shift();
  }
  while (old.length > 0 && old.at(-1) === changed.at(-1)) {
    old.pop();
    changed.pop();
  }
  return changed.join('\n');
}
