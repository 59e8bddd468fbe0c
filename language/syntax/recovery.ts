/**
 * Parses one chunk. After a fault it mends the token list and parses again, so the tree that comes out is
 * always whole: no later layer meets a half-built node.
 */
import { attempt, closed, openBraces, phantom, type Attempt, type Fault } from './attempt.js';
import { openers } from './grammar-facts.js';
import { isKeyword, isSign, tokenize, type Token } from './lexer.js';
import { missingBrace, unexpected, unfinished, type SyntaxProblem } from './syntax-errors.js';
import { detach, nameValue, type Declaration, type Name } from './tree.js';

export interface ParsedChunk {
  declarations: readonly Declaration[];
  errors: readonly SyntaxProblem[];
  /** Declarations that lost something to a syntax error, in their `head` or only in their `body`. */
  damaged: ReadonlyMap<Declaration, 'head' | 'body'>;
  /** Paths and packets of which only the name could be kept. */
  stubs: readonly Name[];
}

interface Mend {
  tokens: Token[];
  problem: SyntaxProblem;
  /** The last token kept before the change, unless the change touched no declaration. */
  harmed: Token | undefined;
  stub?: Name | undefined;
}

/** No unfinished setting is longer than this; only a declaration's head can be. */
const LONGEST_RETREAT = 6;
/** Each mend parses the chunk again, so a long chunk gets fewer, and then loses its rest. */
const MEND_BUDGET = { most: 40, tokens: 100_000 };
const NO_DAMAGE: ParsedChunk['damaged'] = new Map();
const NONE: readonly never[] = [];

export function parseChunk(text: string): ParsedChunk {
  let tokens = tokenize(text);
  let result = attempt(text, tokens);
  const mends: Mend[] = [];
  const budget = Math.min(MEND_BUDGET.most, MEND_BUDGET.tokens / tokens.length);
  while (result.fault) {
    const mend =
      mends.length < budget
        ? (addBrace(text, tokens, result.fault) ??
          cutOut(text, tokens, result, result.fault, resumeAt(tokens, result.fault)))
        : cutOut(text, tokens, result, result.fault, tokens.length);
    mends.push(mend);
    tokens = mend.tokens;
    result = attempt(text, tokens);
  }
  const declarations = result.root.declarations.map(declaration => detach(declaration, text));
  if (mends.length === 0) return { declarations, errors: NONE, damaged: NO_DAMAGE, stubs: NONE };
  return {
    declarations,
    errors: distinct(text, mends),
    damaged: damage(declarations, mends),
    stubs: mends.flatMap(mend => mend.stub ?? []),
  };
}

/** The tokens without what is wrong among them, though they may still stop short. Completion carries on from there. */
export function viableStart(text: string, written: Token[]): Token[] {
  let tokens = written;
  for (let mends = 0; mends < MEND_BUDGET.most; mends++) {
    const result = attempt(text, tokens);
    const { fault } = result;
    if (!fault || fault.index >= tokens.length) break;
    tokens = cutOut(text, tokens, result, fault, resumeAt(tokens, fault)).tokens;
    while (isSign(tokens.at(-1), '}') && !written.includes(tokens.at(-1) as Token))
      tokens = tokens.slice(0, -1);
  }
  return tokens;
}

function addBrace(text: string, tokens: Token[], { index, container }: Fault): Mend | undefined {
  const token = tokens[index];
  const before = tokens[index - 1];
  if (!before || !token || !isKeyword(token)) return undefined;
  const head = tokens.slice(0, index);
  const tail = tokens.slice(index);
  const unclosed = openBraces(tokens);
  const fits = (brace: Token): boolean =>
    (attempt(text, [...head, brace, token]).fault?.index ?? Infinity) > index + 1;
  if (unclosed > 0 && container !== 'File' && fits(phantom('}', before))) {
    return {
      tokens: [...head, phantom('}', before), ...tail],
      problem: missingBrace('}', text, before),
      harmed: before,
    };
  }
  const spareCloser = unclosed < 0 || container === 'File';
  if ((spareCloser || !token.firstOnLine) && fits(phantom('{', before))) {
    if (!spareCloser) {
      const lineEnd = tail.findIndex((next, i) => i > 0 && (next.firstOnLine || isSign(next, '}')));
      if (lineEnd > 0) tail.splice(lineEnd, 0, phantom('}', tail[lineEnd - 1]));
    }
    return {
      tokens: [...head, phantom('{', before), ...tail],
      problem: missingBrace('{', text, before),
      harmed: before,
    };
  }
  return undefined;
}

/** Where reading goes on: at the body's next setting or its end, or at the body that follows a spoilt head. */
function resumeAt(tokens: Token[], { index, container }: Fault): number {
  let depth = 0;
  for (let at = index; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    if (container === 'File') {
      if (token.firstOnLine) break;
      if (at > index && isSign(token, '{')) return at;
    } else if (
      depth === 0 &&
      (isSign(token, '}') || (isKeyword(token) && openers(container).has(token.image)))
    ) {
      return at;
    }
    depth += openBraces([token]);
  }
  return tokens.length;
}

/** Keeps the longest start that is good by itself, and drops from there to `resume`. */
function cutOut(
  text: string,
  tokens: Token[],
  { root }: Attempt,
  fault: Fault,
  resume: number,
): Mend {
  const { index, container } = fault;
  const declarationOffset = root.declarations.at(-1)?.$cstNode?.offset ?? 0;
  const declarationStart = Math.max(
    0,
    tokens.findIndex(token => token.startOffset >= declarationOffset),
  );
  let keep = index;
  while (keep > 0 && attempt(text, closed(tokens.slice(0, keep))).fault) {
    keep = index - keep >= LONGEST_RETREAT && keep > declarationStart ? declarationStart : keep - 1;
  }
  const head = tokens.slice(0, keep);
  const token = tokens[index];
  const before = tokens[index - 1] as Token;
  const lostWhole = keep < index && keep <= declarationStart;
  const problem =
    keep < index
      ? unfinished(text, before, token, fault.expected)
      : token
        ? unexpected(text, token, container)
        : missingBrace('}', text, before);
  const apart = lostWhole || (container === 'File' && keep === index && token?.firstOnLine);
  return {
    tokens:
      lostWhole || resume === tokens.length
        ? closed(head)
        : head.concat(tokens.slice(Math.max(resume, keep + 1))),
    problem,
    harmed: apart ? undefined : head.at(-1),
    stub: lostWhole ? stubName(text, tokens.slice(keep, index)) : undefined,
  };
}

function stubName(text: string, [keyword, name]: Token[]): Name | undefined {
  if ((keyword?.image !== 'path' && keyword?.image !== 'packet') || !name) return undefined;
  const start = name.startOffset;
  const end = name.endOffset + 1;
  return { $type: 'Name', start, end, value: nameValue(text.slice(start, end)) };
}

/** One slip can need several mends. Only the first on a line is shown, and a brace only if nothing else is wrong. */
function distinct(text: string, mends: Mend[]): SyntaxProblem[] {
  const shown: SyntaxProblem[] = [];
  for (const { problem } of mends) {
    const last = shown.at(-1);
    if (!last || (!problem.aboutBrace && /[\r\n]/.test(text.slice(last.start, problem.start))))
      shown.push(problem);
  }
  return shown;
}

function damage(declarations: Declaration[], mends: Mend[]): Map<Declaration, 'head' | 'body'> {
  const damaged = new Map<Declaration, 'head' | 'body'>();
  for (const { harmed } of mends) {
    const declaration = harmed && declarations.findLast(({ start }) => start <= harmed.startOffset);
    if (!declaration || damaged.has(declaration)) continue;
    const body = 'body' in declaration ? declaration.body : undefined;
    damaged.set(declaration, body && body.start <= harmed.endOffset ? 'body' : 'head');
  }
  return damaged;
}
