/** Turns edits into plain replacements that follow the file's own layout. */
import type { Analysis } from '../analysis.js';
import { unique } from '../model/collections.js';
import type { Edit, Span } from '../model/finding.js';

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

const lineStart = (text: string, offset: number): number =>
  offset === 0
    ? 0
    : Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;

function lineEnd(text: string, offset: number): number {
  const pattern = /[^\r\n]*/y;
  pattern.lastIndex = offset;
  pattern.test(text);
  return pattern.lastIndex;
}

export function concrete(analysis: Analysis, { span, text, style }: Edit): Edit {
  const source = analysis.source(span.file)?.text ?? '';
  const at = (start: number, end: number, newText: string): Edit => ({
    span: { file: span.file, start, end },
    text: newText.replaceAll('\n', lineEndOf(source)),
  });
  const restOfLine = source.slice(span.end, lineEnd(source, span.end));
  switch (style) {
    case undefined:
      return at(span.start, span.end, text);
    case 'prepend-declaration':
      return at(span.start, span.start, `${text}\n\n`);
    case 'append-declaration': {
      // After the line's own comment, unless that runs on to later lines.
      const end = /^\s*;?\s*(?:$|\/\/|#)/.test(restOfLine)
        ? span.end + restOfLine.length
        : span.end;
      return at(end, end, `\n\n${text}${end === span.end && restOfLine !== '' ? '\n' : ''}`);
    }
    case 'remove': {
      const end = span.end + (/^\s*;/.exec(restOfLine)?.[0].length ?? 0);
      const line = lineStart(source, span.start);
      const start = line + source.slice(line, span.start).trimEnd().length;
      const wholeLine = start === line && source.slice(end, lineEnd(source, end)).trim() === '';
      return wholeLine
        ? at(line, lineEnd(source, end) + lineEndOf(source).length, '')
        : at(start === line ? span.start : start, end, '');
    }
    case 'add-setting':
      return at(...addSetting(source, span, text));
  }
}

function addSetting(
  source: string,
  { start, end }: Span,
  setting: string,
): [number, number, string] {
  if (source[end - 1] !== '}') return [end, end, ` { ${setting} }`];
  const line = lineStart(source, end - 1);
  const before = source.slice(line, end - 1);
  if (before.trim() === '') {
    const indent = /[\r\n]([ \t]+)\S/.exec(source.slice(start, line))?.[1] ?? '  ';
    return [line, line, `${indent}${setting}\n`];
  }
  const kept = before.trimEnd();
  return [line + kept.length, end - 1, `${kept.endsWith('{') ? ' ' : '  '}${setting} `];
}

/** The text of `file` with the edits made. */
export function applyEdits(analysis: Analysis, file: string, edits: readonly Edit[]): string {
  const source = analysis.source(file)?.text ?? '';
  const own = edits
    .filter(edit => edit.span.file === file)
    .map(edit => concrete(analysis, edit))
    .sort((a, b) => a.span.start - b.span.start);
  return (
    own
      .map(({ span, text }, i) => source.slice(own[i - 1]?.span.end ?? 0, span.start) + text)
      .join('') + source.slice(own.at(-1)?.span.end ?? 0)
  );
}

/** The network as it would be after the edits. */
export function edited(analysis: Analysis, edits: readonly Edit[]): Analysis {
  return analysis.withTexts(
    new Map(
      unique(edits.map(edit => edit.span.file)).map(file => [
        file,
        applyEdits(analysis, file, edits),
      ]),
    ),
  );
}

/** A new declaration at the end of a file. */
export function appendTo(analysis: Analysis, file: string, declaration: string): Edit {
  const source = analysis.source(file)?.text ?? '';
  const gap =
    source === '' || /(?:\r?\n){2}$/.test(source) ? '' : /[\r\n]$/.test(source) ? '\n' : '\n\n';
  return {
    span: { file, start: source.length, end: source.length },
    text: `${gap}${declaration}\n`,
  };
}
