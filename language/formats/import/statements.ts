/** A config as statements: each line with the words of the blocks around it, as Junos `set` commands have them. */
import { getOrAdd } from '../../model/collections.js';
import type { Origin } from './facts.js';

export interface Statement extends Origin {
  text: string;
}

/** A line longer than this is no statement that the readers know, and their patterns need not search it. */
export const LONGEST_STATEMENT = 600;

type Paths = Map<string, Paths>;

export interface Inheritance {
  /** Captures a group's name, and the statement within it. */
  definition: RegExp;
  /** Captures where groups are applied, and their names. */
  application: RegExp;
  /** The test for a word that stands for several; undefined for a plain one. */
  wildcard(word: string): ((name: string) => boolean) | undefined;
}

/** Expands configuration groups. What is inherited comes first, so that a router's own statements override it. */
export function withInherited(
  statements: readonly Statement[],
  inheritance: Inheritance,
): Statement[] {
  const groups = new Map<string, Statement[]>();
  const own = statements.filter(statement => {
    const [, name, text] = inheritance.definition.exec(statement.text) ?? [];
    if (name !== undefined && text !== undefined)
      getOrAdd(groups, name, () => []).push({ ...statement, text });
    return name === undefined;
  });
  if (groups.size === 0) return own;
  const root: Paths = new Map();
  for (const { text } of own)
    text.split(' ').reduce((paths, word) => getOrAdd(paths, word, (): Paths => new Map()), root);
  const applications = own.flatMap(({ text }) => {
    const [, place = '', names] = inheritance.application.exec(text) ?? [];
    return names?.split(' ').map(name => ({ place, name })) ?? [];
  });
  // The first group named, and the one applied deepest, win.
  const inherited = applications
    .reverse()
    .sort((a, b) => a.place.length - b.place.length)
    .flatMap(({ place, name }) =>
      (groups.get(name) ?? []).flatMap(statement =>
        expand(statement.text.split(' '), root, inheritance)
          .filter(text => text.startsWith(place))
          .map(text => ({ ...statement, text })),
      ),
    );
  return [...inherited, ...own];
}

function expand(words: readonly string[], root: Paths, inheritance: Inheritance): string[] {
  let found: { text: string; paths: Paths | undefined }[] = [{ text: '', paths: root }];
  for (const word of words) {
    const matches = inheritance.wildcard(word);
    found = found.flatMap(({ text, paths }) =>
      (matches ? [...(paths?.keys() ?? [])].filter(matches) : [word]).map(name => ({
        text: `${text} ${name}`,
        paths: paths?.get(name),
      })),
    );
  }
  return found.map(({ text }) => text.slice(1));
}

/** Whether `name` fits a pattern in which `*` stands for anything and `?` for one character. It takes linear time for each part. */
export function fitsGlob(pattern: string, name: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const fitsAt = (part: string, at: number): boolean =>
    at >= 0 &&
    at + part.length <= name.length &&
    part.split('').every((char, i) => char === '?' || char === name[at + i]);
  const last = parts.pop();
  if (!fitsAt(first, 0)) return false;
  let at = first.length;
  for (const part of parts) {
    while (at <= name.length && !fitsAt(part, at)) at++;
    at += part.length;
  }
  return last === undefined
    ? at === name.length
    : name.length - last.length >= at && fitsAt(last, name.length - last.length);
}

export type Rule = readonly [
  pattern: RegExp,
  apply: (groups: (string | undefined)[], origin: Statement) => unknown,
];

/** Applies each rule that matches `text`. A rule gets the pattern's groups. */
export function applyRules(rules: readonly Rule[], text: string, origin: Statement): void {
  for (const [pattern, apply] of rules) {
    const match = pattern.exec(text);
    if (match) apply(match.slice(1), origin);
  }
}
