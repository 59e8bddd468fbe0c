/** Junos, in braces or as `set` commands. */
import { fitsGlob, LONGEST_STATEMENT, withInherited, type Statement } from './statements.js';
import type { Line } from './terminal-text.js';

const TOP = 'system|interfaces|protocols|routing-options|policy-options|groups';
const MARK = new RegExp(`^(?:set (?:${TOP}) |(?:replace: ?)?(?:${TOP}) ?\\{)`);
const DEEPEST = 40;

export const looksLikeJunos = (lines: readonly Line[]): boolean =>
  lines.some(({ text }) => MARK.test(text));

/** The words and signs of each line, without comments. */
function* tokenLines(lines: readonly Line[]): Generator<[Line, string[]]> {
  let inComment = false;
  for (const line of lines) {
    const words: string[] = [];
    for (const word of line.text.match(
      /"(?:[^"\\]|\\.)*"|<[^<> ]*>|\/\*|\*\/|#.*|[{};[\]]|[^\s{};[\]"]+/g,
    ) ?? []) {
      if (word === '/*' || word.endsWith('*/')) inComment = word === '/*';
      else if (!inComment && !word.startsWith('#')) words.push(word.replace(/^"|"$/g, ''));
    }
    yield [line, words];
  }
}

/** `export [ a b ]` is two statements. */
function spread(words: readonly string[]): string[] {
  const [open, close] = [words.indexOf('['), words.indexOf(']')];
  const texts =
    open < 0 || close < open
      ? [words]
      : words
          .slice(open + 1, close)
          .slice(0, 200)
          .map(item => [...words.slice(0, open), item, ...words.slice(close + 1)]);
  return texts.map(parts => parts.join(' ')).filter(text => text.length <= LONGEST_STATEMENT);
}

export function junosStatements(file: string, lines: readonly Line[]): Statement[] {
  let statements: Statement[] = [];
  const inactive = new Set<string>();
  const open: string[][] = [];
  let base: string[] = [];
  const add = (words: string[], line: number): void => {
    if (!words.includes('inactive:'))
      for (const text of spread(words.filter(word => !/^(?:protect|replace):$/.test(word))))
        statements.push({ file, line, text });
  };
  let pending: string[] = [];
  for (const [{ number, text }, words] of tokenLines(lines)) {
    const [verb, ...rest] = words;
    if (open.length === 0 && !words.includes('{')) {
      const target = [...base, ...rest].join(' ');
      if (verb === 'set') add([...base, ...rest], number);
      else if (verb === 'edit' || verb === 'top') base = verb === 'top' ? [] : [...base, ...rest];
      else if (verb === 'deactivate') inactive.add(target);
      else if (verb === 'activate') inactive.delete(target);
      else if (verb === 'delete')
        statements = statements.filter(statement => !`${statement.text} `.startsWith(`${target} `));
      else if (text.endsWith(';')) add(words.slice(0, -1), number);
      continue;
    }
    for (const word of /^\{\S+\}(?:\[edit.*\])?$/.test(text) ? [] : words) {
      if (word === '{') open.push(pending);
      if (open.length <= DEEPEST && (word === '{' || word === ';'))
        add([...open.flat(), ...(word === ';' ? pending : [])], number);
      if (word === '}') open.pop();
      if (word === '{' || word === '}' || word === ';') pending = [];
      else pending.push(word);
    }
  }
  const isActive = ({ text }: Statement): boolean =>
    !text.split(' ').some((_, i, words) => inactive.has(words.slice(0, i + 1).join(' ')));
  return inactive.size > 0 ? statements.filter(isActive) : statements;
}

export function withJunosGroups(statements: readonly Statement[]): Statement[] {
  return withInherited(statements, {
    definition: /^groups (\S+) (.*)/,
    application: /^(.*?)apply-groups (.*)/,
    wildcard: word =>
      word.startsWith('<')
        ? (name): boolean => fitsGlob(word.slice(1, -1).replace(/\[[^\]]*\]/g, '?'), name)
        : undefined,
  });
}
