/** From the lines of an IOS-like config to statements. */
import { LONGEST_STATEMENT, type Statement } from '../rules.js';
import type { TerminalLine } from '../terminal-text.js';
import { withoutBanners } from './banners.js';
import type { KeywordNesting } from './dialect.js';
import { depthByKeyword, marginOf, mendedIndents, opensBlock } from './nesting.js';

interface OpenBlock {
  text: string;
  indent: number;
}

const COMMENT = /^[!#]/;
/** `int Gi 0/1` is `interface Gi0/1`. */
const LOOSE_INTERFACE = /^int(?:erface)? ([A-Za-z-]+) ?(?=\d)/;

export function iosStatements(
  file: string,
  allLines: readonly TerminalLine[],
  nestings: readonly KeywordNesting[],
): Statement[] {
  const lines = withoutBanners(allLines);
  const margin = marginOf(lines);
  const isIndented = lines.some(({ indent = 0 }) => indent > margin);
  if (isIndented) return nestedByIndent(file, lines, margin);

  const nesting = nestings.find(({ sign }) => lines.some(({ text }) => sign.test(text)));
  return nestedByKeyword(file, lines, nesting);
}

function nestedByIndent(file: string, lines: readonly TerminalLine[], margin: number): Statement[] {
  const indents = mendedIndents(lines);
  const open: OpenBlock[] = [];
  const statements: Statement[] = [];
  for (const [i, line] of lines.entries()) {
    const text = inFullWords(line);
    if (COMMENT.test(text)) continue;
    const indent = indents[i] ?? 0;
    open.length = open.findLastIndex(block => block.indent < indent) + 1;
    const whole = [...open.map(block => block.text), text].join(' ');
    if (whole.length > LONGEST_STATEMENT) continue;
    statements.push({ file, line: line.number, text: whole });

    // A stray line further out than the config, such as a title, opens nothing.
    const isStray = indent < margin || (open.length === 0 && !/^[a-z]/.test(text));
    if (!isStray) open.push({ text, indent });
  }
  return statements;
}

function nestedByKeyword(
  file: string,
  lines: readonly TerminalLine[],
  nesting: KeywordNesting | undefined,
): Statement[] {
  const open: string[] = [];
  const statements: Statement[] = [];
  for (const line of lines) {
    const text = inFullWords(line);
    open.length = nesting?.depthOf(text, open) ?? depthByKeyword(text, open);
    const whole = [...open, text].join(' ');
    if (COMMENT.test(text) || whole.length > LONGEST_STATEMENT) continue;
    statements.push({ file, line: line.number, text: whole });
    if (opensBlock(text)) open.push(text);
  }
  return statements;
}

function inFullWords({ text }: TerminalLine): string {
  return text.replace(LOOSE_INTERFACE, 'interface $1');
}
