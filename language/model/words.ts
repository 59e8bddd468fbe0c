/** Names and lists as messages show them. */
import { distance } from 'fastest-levenshtein';

const BARE_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_]*(?:[-./][\p{L}\p{M}\p{N}_]+)*$/u;
/** Bare, these would be read as keywords where a name could also stand. */
const CONTESTED = /^(?:any|srlg|none|ip-lookup)$/i;

/** A name as it must be written in a file. */
export function spell(name: string): string {
  return BARE_NAME.test(name) && !CONTESTED.test(name) ? name : `"${name}"`;
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Keeps the start and the end of a long text, and says how much is gone from between them. */
export function abridged(text: string, length: number): string {
  if (text.length <= length) return text;
  const kept = Math.floor(length / 3);
  return `${text.slice(0, kept)}… (${counted(text.length - 2 * kept, 'character')} not shown) …${text.slice(-kept)}`;
}

/** "A, B and C", or "A, B and 3 more" past `most`. */
export function listed(items: readonly string[], most = 6): string {
  const parts =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return parts.length < 2
    ? parts.join('')
    : `${parts.slice(0, -1).join(', ')} and ${parts.at(-1) ?? ''}`;
}

export function names(things: Iterable<{ name: string }>, most?: number): string {
  return listed(
    Array.from(things, thing => thing.name),
    most,
  );
}

export function counted(count: number | bigint, noun: string, plural = `${noun}s`): string {
  const digits = count.toString();
  const figure =
    digits.length > 21 ? `about 10^${digits.length - 1}` : count.toLocaleString('en-US');
  return `${figure} ${digits === '1' ? noun : plural}`;
}

const sortedLetters = (word: string): string => word.split('').sort().join('');

/** The candidate that `word` is most likely a misspelling of, if one is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const folded = word.toLowerCase();
  let best: string | undefined;
  let bestScore = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 1;
  for (const candidate of candidates) {
    if (
      candidate === word ||
      word.length > 200 ||
      Math.abs(candidate.length - word.length) > bestScore
    )
      continue;
    const other = candidate.toLowerCase();
    const edits = distance(folded, other);
    // Two letters swapped are one slip.
    const score = edits === 2 && sortedLetters(folded) === sortedLetters(other) ? 1 : edits;
    if (score < bestScore && score < Math.max(word.length, other.length))
      [best, bestScore] = [candidate, score];
  }
  return best;
}

/** A reason as a sentence. A first word that may be a name keeps its case. */
export function sentence(reason: string): string {
  return `${reason.replace(/^(?:the|no|there|repairs|it|a) /, word => word.charAt(0).toUpperCase() + word.slice(1))}${/[.?]$/.test(reason) ? '' : '.'}`;
}

/** Users' text for a comment that ends with its line. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]|\\$/gu, '?');

export function wrap(text: string, columns: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').map(part => clip(part, columns))) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < columns)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** `stem`, or with the first number that makes it new. */
export function freshName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let n = 2; isTaken(name); n++) name = `${stem}${n}`;
  return name;
}
