/** Readers are tables of rules: a pattern, and what a statement that fits it means. */
import type { Origin } from './facts.js';

/** A line with the words of the blocks around it, as Junos `set` commands have them. */
export interface Statement extends Origin {
  text: string;
}

/** A longer line is no statement that the readers know, and their patterns need not search it. */
export const LONGEST_STATEMENT = 600;

/** What a pattern's named groups matched. */
export type Captures = Partial<Record<string, string>>;

/** `Scope` is what the rule fills in, such as an interface or a process. */
export interface Rule<Scope> {
  pattern: RegExp;
  apply: (scope: Scope, captures: Captures, statement: Statement) => void;
}

export function rule<Scope>(pattern: RegExp, apply: Rule<Scope>['apply']): Rule<Scope> {
  return { pattern, apply };
}

/** Undefined if the text does not fit. */
export function capturesOf(pattern: RegExp, text: string): Captures | undefined {
  const match = pattern.exec(text);
  if (!match) return undefined;
  return match.groups ?? {};
}

/** Applies, in order, every rule that fits `text`, which is the statement or the end of it. */
export function applyRules<Scope>(
  rules: readonly Rule<Scope>[],
  scope: Scope,
  text: string,
  statement: Statement,
): void {
  for (const { pattern, apply } of rules) {
    const captures = capturesOf(pattern, text);
    if (captures) apply(scope, captures, statement);
  }
}

/** Whether `text` starts with these whole words. */
export function startsWithWords(text: string, words: string): boolean {
  return `${text} `.startsWith(`${words} `);
}
