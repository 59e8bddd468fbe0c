/**
 * The house style: a declaration to a line, lower-case keywords, two spaces of indent and between settings.
 * A body on one line stays so while it fits; the author's blank lines and breaks in lists are kept.
 */
import { Refusal } from '../../model/limits.js';
import { keywords } from '../../syntax/grammar-facts.js';
import { Scanner } from '../../syntax/scanner.js';
import { SourceFile } from '../../syntax/source-file.js';
import { descendants, isBody, type TreeNode } from '../../syntax/tree.js';
import { lineEndOf } from '../edits.js';

const WIDTH = 100;

interface Piece {
  text: string;
  role:
    | 'declaration'
    | 'setting'
    | 'open'
    | 'close'
    | 'tight'
    | 'comment'
    | 'line-comment'
    | 'clause'
    | 'word';
  /** Line breaks before it in the source, and those added to make a line fit. */
  breaks: number;
  depth: number;
  /** The index of the brace that opens its body; a closing brace counts as inside. */
  body: number;
}

/** Throws a `Refusal` for a file with syntax errors. */
export function format(source: SourceFile): string {
  const broken = source.chunks.find(chunk => chunk.parsed.errors.length > 0);
  const error = broken?.parsed.errors[0];
  if (broken && error)
    throw new Refusal(
      `it has a syntax error on line ${source.lines.position(broken.offset + error.start).line + 1}`,
    );
  const pieces = piecesOf(source);
  let lines = layOut(pieces);
  while (lines.filter(line => makeRoom(line)).length > 0) lines = layOut(pieces);
  const lineEnd = lineEndOf(source.text);
  const text = lines.map(line => line.text + lineEnd).join('');
  if (
    text !== source.text &&
    meaning(new SourceFile(source.id, text, source)) !== meaning(source)
  ) {
    throw new Refusal(
      'a name that is also a keyword would be read differently. Put such names in double quotes',
    );
  }
  return text;
}

function meaning({ chunks }: SourceFile): string {
  const trees = chunks.flatMap(({ parsed }) => [...parsed.declarations, ...parsed.errors]);
  return JSON.stringify(trees, (key, value: unknown) =>
    key === 'start' || key === 'end' ? undefined : value,
  );
}

/** What the syntax says of the token at each offset. */
function marksOf({
  chunks,
}: SourceFile): Map<number, 'declaration' | 'setting' | 'name' | 'range-end'> {
  const marks: ReturnType<typeof marksOf> = new Map();
  for (const { offset, parsed } of chunks) {
    for (const node of parsed.declarations.flatMap(declaration => [...descendants(declaration)])) {
      const { high } = node as { high?: TreeNode };
      if (node.$type === 'Name') marks.set(offset + node.start, 'name');
      if (high) marks.set(offset + high.start, 'range-end');
      if (isBody(node))
        for (const setting of node.settings) marks.set(offset + setting.start, 'setting');
    }
    for (const { start } of parsed.declarations) marks.set(offset + start, 'declaration');
  }
  return marks;
}

const RANGE_SIGNS = ['-', '..', '\u2013'];

function piecesOf(source: SourceFile): Piece[] {
  const marks = marksOf(source);
  const pieces: Piece[] = [];
  const open: number[] = [];
  let previousEnd = 0;
  let afterKeywordName = false;
  for (const scanner = new Scanner(source.text); scanner.next() !== 'end';) {
    const { kind, start } = scanner;
    const mark = marks.get(start);
    let text = kind === 'word' && mark !== 'name' ? scanner.text.toLowerCase() : scanner.text;
    // A semicolon stays only where it keeps a name, such as `srlg`, from being read as a keyword.
    if (kind === 'sign' && (RANGE_SIGNS.includes(text) || (text === ';' && !afterKeywordName)))
      continue;
    const breaks = source.text.slice(previousEnd, start).match(/\r\n?|\n/g)?.length ?? 0;
    const role =
      kind === 'comment'
        ? text.startsWith('/*')
          ? 'comment'
          : 'line-comment'
        : mark === 'declaration' || mark === 'setting'
          ? mark
          : text === '{'
            ? 'open'
            : text === '}'
              ? 'close'
              : mark === 'range-end' || text === ',' || text === ';'
                ? 'tight'
                : mark !== 'name' && (text === 'via' || text === 'from')
                  ? 'clause'
                  : 'word';
    if (mark === 'range-end') text = `-${text}`;
    pieces.push({
      text: role === 'line-comment' ? text.trimEnd() : text,
      role,
      breaks,
      depth: open.length - Number(role === 'close'),
      body: open.at(-1) ?? -1,
    });
    if (role === 'open') open.push(pieces.length - 1);
    if (role === 'close') open.pop();
    previousEnd = scanner.end;
    if (kind !== 'comment')
      afterKeywordName = mark === 'name' && keywords.includes(text.toLowerCase());
  }
  return pieces;
}

interface Line {
  text: string;
  pieces: Piece[];
}

const isComment = (piece: Piece | undefined): boolean =>
  piece?.role === 'comment' || piece?.role === 'line-comment';

/** Whether a break before the piece is the author's to choose. */
function keepsBreak(piece: Piece, before: Piece | undefined): boolean {
  return (
    isComment(piece) ||
    isComment(before) ||
    ['setting', 'close', 'clause'].includes(piece.role) ||
    before?.text === ','
  );
}

function layOut(pieces: readonly Piece[]): Line[] {
  const multiLine = new Set<number>();
  pieces.forEach((piece, i) => {
    const broken = piece.breaks > 0 && keepsBreak(piece, pieces[i - 1]);
    for (
      let body = piece.body;
      broken && body >= 0 && !multiLine.has(body);
      body = pieces[body]?.body ?? -1
    )
      multiLine.add(body);
  });
  const lines: Line[] = [];
  let code: Piece | undefined;
  pieces.forEach((piece, i) => {
    const before = pieces[i - 1];
    const { role, breaks, depth } = piece;
    const line = lines.at(-1);
    const edge =
      role === 'close' ||
      (role === 'setting' &&
        (code?.role === 'open' || (code?.role === 'close' && multiLine.has(code.body))));
    if (
      line &&
      role !== 'declaration' &&
      !(breaks > 0 && keepsBreak(piece, before)) &&
      !(edge && multiLine.has(piece.body))
    ) {
      line.text +=
        (role === 'tight' ? '' : role === 'setting' && before?.role !== 'open' ? '  ' : ' ') +
        piece.text;
      line.pieces.push(piece);
    } else {
      const continues = isComment(piece)
        ? code?.text === ','
        : !['declaration', 'setting', 'close'].includes(role);
      if (
        line &&
        breaks > 1 &&
        role !== 'close' &&
        !(code?.role === 'open' && line.pieces.includes(code)) &&
        !continues
      )
        lines.push({ text: '', pieces: [] });
      lines.push({ text: '  '.repeat(depth + Number(continues)) + piece.text, pieces: [piece] });
    }
    if (!isComment(piece)) code = piece;
  });
  return lines;
}

/** Breaks a line that is too long before its outermost settings. False if it fits or has none. */
function makeRoom({ text, pieces }: Line): boolean {
  if (
    text.length <= WIDTH ||
    pieces.reduce(
      (width, piece) => width - (isComment(piece) ? piece.text.length + 1 : 0),
      text.length,
    ) <= WIDTH
  )
    return false;
  const settings = pieces.slice(1).filter(piece => piece.role === 'setting');
  const outermost = settings.reduce((least, piece) => Math.min(least, piece.depth), Infinity);
  for (const piece of settings) if (piece.depth === outermost) piece.breaks = 1;
  return settings.length > 0;
}
