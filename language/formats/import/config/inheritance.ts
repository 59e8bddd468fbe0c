/** Expands configuration groups. */
import { getOrAdd } from '../../../model/collections.js';
import { capturesOf, type Statement } from '../rules.js';

export type NameTest = (name: string) => boolean;

/** How a vendor writes groups. */
export interface Inheritance {
  /** Captures a group's `name`, and the `text` of a statement within it. */
  definition: RegExp;
  /** Captures the `place` where groups are applied, and their `names`. */
  application: RegExp;
  /** The test for a word that stands for several; undefined for a plain one. */
  wildcard(word: string): NameTest | undefined;
}

interface Application {
  /** How the statements start that the group is applied to. */
  place: string;
  name: string;
}

/** The words that statements start with, and under each the words that follow it. */
type WordTree = Map<string, WordTree>;

interface Expansion {
  words: string[];
  /** Undefined once it has left the router's own statements. */
  next: WordTree | undefined;
}

/** What is inherited comes first, so that a router's own statements override it. */
export function withInherited(
  statements: readonly Statement[],
  inheritance: Inheritance,
): Statement[] {
  const groups = new Map<string, Statement[]>();
  const own: Statement[] = [];
  for (const statement of statements) {
    const { name, text = '' } = capturesOf(inheritance.definition, statement.text) ?? {};
    if (name === undefined) own.push(statement);
    else getOrAdd(groups, name, () => []).push({ ...statement, text });
  }
  if (groups.size === 0) return own;

  const tree = wordTreeOf(own);
  const inherited: Statement[] = [];
  for (const { place, name } of applicationsIn(own, inheritance)) {
    for (const statement of groups.get(name) ?? []) {
      const texts = expansionsOf(statement, tree, inheritance);
      const inPlace = texts.filter(text => text.startsWith(place));
      for (const text of inPlace) inherited.push({ ...statement, text });
    }
  }
  return [...inherited, ...own];
}

function wordTreeOf(statements: readonly Statement[]): WordTree {
  const root: WordTree = new Map();
  for (const { text } of statements) {
    let tree = root;
    for (const word of text.split(' ')) tree = getOrAdd(tree, word, (): WordTree => new Map());
  }
  return root;
}

/** The weakest first: the first group named, and the one applied deepest, win. */
function applicationsIn(statements: readonly Statement[], inheritance: Inheritance): Application[] {
  const applications: Application[] = [];
  for (const { text } of statements) {
    const { place = '', names } = capturesOf(inheritance.application, text) ?? {};
    for (const name of names?.split(' ') ?? []) applications.push({ place, name });
  }
  return applications.reverse().sort((a, b) => a.place.length - b.place.length);
}

/** A wildcard stands for each word that fits it and that the router's own statements have there. */
function expansionsOf({ text }: Statement, tree: WordTree, inheritance: Inheritance): string[] {
  let expansions: Expansion[] = [{ words: [], next: tree }];
  for (const word of text.split(' ')) {
    const fits = inheritance.wildcard(word);
    expansions = expansions.flatMap(({ words, next }) => {
      const choices = fits ? [...(next?.keys() ?? [])].filter(fits) : [word];
      return choices.map(choice => ({ words: [...words, choice], next: next?.get(choice) }));
    });
  }
  return expansions.map(({ words }) => words.join(' '));
}
