/** What the grammar allows at the cursor. It is found by trying tokens there, so it cannot drift from the grammar. */
import { AstUtils, CstUtils, type AstNode } from 'langium';
import { attempt, closed, openBraces } from '../syntax/attempt.js';
import { keywords } from '../syntax/grammar-facts.js';
import { isSign, makeToken, tokenize, type Token } from '../syntax/lexer.js';
import { viableStart } from '../syntax/recovery.js';
import { Scanner, type Kind } from '../syntax/scanner.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  detach,
  isBody,
  nodesAt,
  type Declaration,
  type Located,
  type TreeNode,
} from '../syntax/tree.js';

/** A place in the tree that a token at the cursor would take. The nodes around it are as far as they are typed. */
export interface Slot {
  /** `TYPE.property`, such as `LinkDecl.a`. */
  path: string;
  /** Innermost first. */
  owners: Partial<TreeNode>[];
  declaration: Partial<Declaration>;
}

export interface KeywordSlot {
  keyword: string;
  /** The types of the nodes around it, innermost first. */
  owners: string[];
  /** It starts a declaration or a setting. */
  opens: boolean;
}

export interface Site {
  /** The word being typed, which a completion replaces. */
  word: Located;
  typed: string;
  /** The text that the slots' offsets count in. */
  text: string;
  keywords: KeywordSlot[];
  name: Slot | undefined;
  number: Slot | undefined;
  importPath: boolean;
  /** The line cannot end here. */
  required: boolean;
  /** The keys of the other settings in the body at the cursor. */
  given: string[];
}

/** Undefined in a comment. */
function wordAt(text: string, cursor: number): Located | undefined {
  const scanner = new Scanner(text);
  let previous: Located | undefined;
  while (scanner.next() !== 'end' && scanner.end < cursor)
    previous = scanner.kind === 'word' ? { start: scanner.start, end: scanner.end } : undefined;
  const { kind, start, end } = scanner;
  if (kind === 'end' || start >= cursor) return { start: cursor, end: cursor };
  if (kind === 'comment')
    return cursor === end && text.endsWith('*/', end) ? { start: cursor, end: cursor } : undefined;
  // `ca-` is a word and a sign to the scanner, but one word half typed.
  if (previous?.end === start && /^[-./]$/.test(scanner.text))
    return { start: previous.start, end };
  return kind === 'sign' ? { start: cursor, end: cursor } : { start, end };
}

/** Each try parses all the tokens again, so the middle of a very long list or body is left out. */
function shortened(tokens: Token[]): Token[] {
  if (tokens.length < 200) return tokens;
  const isItemStart = (i: number): boolean =>
    isSign(tokens[i], ',') ||
    (tokens[i]?.firstOnLine === true && !isSign(tokens[i - 1], ',') && !isSign(tokens[i], '}'));
  const starts = [...tokens.keys()].filter(i => i > 12 && isItemStart(i));
  const [first = 0] = starts;
  const last =
    starts.findLast(
      i => tokens[i]?.image === tokens[first]?.image && openBraces(tokens.slice(first, i)) === 0,
    ) ?? first;
  return [...tokens.slice(0, first), ...tokens.slice(last)];
}

export function siteAt(source: SourceFile, offset: number): Site | undefined {
  const chunk = source.chunkAt(offset);
  const word = wordAt(chunk.text, offset - chunk.offset);
  if (!word) return undefined;
  const before = chunk.text.slice(0, word.start);
  const tokens = viableStart(before, tokenize(before));
  const brief = shortened(tokens);

  const probe = (start: Token[], kind: Kind, image: string): AstNode | undefined => {
    const { root, fault } = attempt(before + image, [...start, makeToken(kind, image, word.start)]);
    return root.$cstNode && (!fault || fault.index > start.length)
      ? CstUtils.findLeafNodeAtOffset(root.$cstNode, word.start)?.astNode
      : undefined;
  };
  const slot = (kind: Kind, image: string): Slot | undefined => {
    const leaf = probe(tokens, kind, image);
    const owners = ancestors(leaf)
      .slice(1, -1)
      .map(node => detach(node, before + image));
    return (
      leaf?.$container && {
        path: `${leaf.$container.$type}.${leaf.$containerProperty ?? ''}`,
        owners,
        declaration: owners.at(-1) as Partial<Declaration>,
      }
    );
  };
  const keywordSlots = keywords.flatMap((keyword): KeywordSlot[] => {
    const owner = probe(brief, 'word', keyword);
    return owner && owner.$type !== 'Name'
      ? [
          {
            keyword,
            owners: ancestors(owner).map(node => node.$type),
            opens: 'key' in owner && owner.$cstNode?.offset === word.start,
          },
        ]
      : [];
  });
  const body = nodesAt(chunk.parsed.declarations, word.start).find(isBody);
  const typedSoFar = AstUtils.streamAst(attempt(before, tokens).root)
    .filter(
      node =>
        node.$type.endsWith('Body') &&
        node.$type === keywordSlots.find(({ opens }) => opens)?.owners[1],
    )
    .toArray()
    .at(-1);
  return {
    word: { start: chunk.offset + word.start, end: chunk.offset + word.end },
    typed: chunk.text.slice(word.start, offset - chunk.offset),
    text: before,
    keywords: keywordSlots,
    required: attempt(before, closed(brief)).fault !== undefined,
    name: slot('word', 'x'),
    number: slot('number', '1'),
    importPath: probe(brief, 'string', '"x"')?.$type === 'Text',
    given: [
      ...(body?.settings.filter(setting => setting.start !== word.start) ?? []),
      ...((typedSoFar as { settings?: { key: string }[] } | undefined)?.settings ?? []),
    ].map(setting => setting.key),
  };
}

function ancestors(node: AstNode | undefined): AstNode[] {
  return node ? [node, ...ancestors(node.$container)] : [];
}
