/** The wording of syntax errors. */
import { clip, nearest } from '../model/words.js';
import { openers } from './grammar-facts.js';
import { isSign, type Token } from './lexer.js';
import type { Located } from './tree.js';

export interface SyntaxProblem extends Located {
  message: string;
  /** The keyword that was probably meant. */
  suggestion?: string | undefined;
  aboutBrace?: boolean;
}

const OWNER: Record<string, string> = {
  NetworkBody: 'the network',
  NodeBody: 'a node',
  PeerBody: 'a peer',
  PeerLinkBody: "a peer's link",
  PeerSetBody: 'a peer set',
  AnycastBody: 'an anycast group',
  LinkBody: 'a link',
  DirectionBody: "a link's direction",
  LanBody: 'a LAN',
  SetBody: 'a set',
  PathBody: 'a path',
  PacketBody: 'a packet',
};

const place = (token: Token): Located => ({ start: token.startOffset, end: token.endOffset + 1 });
const spelling = (text: string, token: Token): string =>
  text.slice(token.startOffset, token.endOffset + 1);

function shown(text: string, token: Token): string {
  const visible = clip(spelling(text, token), 40).replace(
    /[\p{Cc}\p{Cf}\p{Cs}]/gu,
    char => `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
  return token.kind === 'string' ? visible : `"${visible}"`;
}

/** What is wrong with a token that could stand nowhere. */
function malformed(text: string, token: Token): string | undefined {
  const { image, kind } = token;
  if (kind !== 'junk') return undefined;
  if (image.startsWith('/*')) return 'This comment is never closed. End it with */.';
  if (image.startsWith('"')) return 'The closing quote is missing on this line.';
  if (/^\d/.test(image))
    return `${shown(text, token)} is neither a number nor a name. Put a name that starts with a digit in double quotes.`;
  if (/^['\u2018\u2019\u201c\u201d\u201e]/.test(image))
    return 'Quote a name with straight double quotes (").';
  return undefined;
}

function suggest(
  token: Token,
  candidates: Iterable<string>,
): { hint: string; suggestion: string | undefined } {
  const suggestion =
    token.kind === 'word' ? nearest(token.image.toLowerCase(), candidates) : undefined;
  return { hint: suggestion ? ` Did you mean "${suggestion}"?` : '', suggestion };
}

/** A token where a declaration or a setting could start. */
export function unexpected(text: string, token: Token, container: string): SyntaxProblem {
  if (isSign(token, '}'))
    return { ...place(token), message: 'This "}" closes nothing.', aboutBrace: true };
  const { hint, suggestion } = suggest(token, [
    ...openers(container).keys(),
    ...(token.firstOnLine ? [] : (CONTINUATIONS[container] ?? [])),
  ]);
  const word = shown(text, token);
  const message =
    token.kind !== 'word'
      ? `${word} does not belong here.`
      : container !== 'File'
        ? `${word} is not a setting of ${OWNER[container] ?? 'this body'}.${hint}`
        : token.firstOnLine
          ? `${word} does not start a declaration.${hint}`
          : `${word} does not belong here.${hint || ' Is a comma, a quote or a "{" missing before it?'}`;
  return { ...place(token), message: malformed(text, token) ?? message, suggestion };
}

const FLAGS = ['php', 'no-php', 'explicit-null', 'metric'];
/** Optional keywords within a setting, as further guesses at a misspelling. */
const CONTINUATIONS: Record<string, string[]> = {
  NodeBody: ['sid', 'label', ...FLAGS],
  AnycastBody: FLAGS,
  LanBody: ['metric'],
  PeerBody: ['as-path'],
  PathBody: ['during'],
  PacketBody: ['during'],
  File: ['ipv4', 'ipv6'],
};
/** The keywords that can follow these, where the parser's phrase does not spell them out. */
const CHOICES: Record<string, string[]> = {
  expect: ['stack', 'visits', 'avoids', 'survives', 'exits'],
  match: [
    'source',
    'protocol',
    'source-port',
    'destination-port',
    'packet-length',
    'dscp',
    'icmp-type',
    'icmp-code',
    'tcp-flags',
    'fragment',
  ],
};

/** A declaration or setting that stops short. What is missing at a line's end is shown on that line's last token. */
export function unfinished(
  text: string,
  before: Token,
  token: Token | undefined,
  expected: string,
): SyntaxProblem {
  if (!token || token.firstOnLine)
    return { ...place(before), message: `Expected ${expected} after ${shown(text, before)}.` };
  const spelt = [...expected.matchAll(/"([a-z-]+)"/g)].map(match => match[1] ?? '');
  const { hint, suggestion } = suggest(
    token,
    Object.hasOwn(CHOICES, before.image) ? (CHOICES[before.image] ?? []) : spelt,
  );
  const message = `Expected ${expected} after ${shown(text, before)}, but found ${shown(text, token)}.${hint}`;
  return { ...place(token), message: malformed(text, token) ?? message, suggestion };
}

export function missingBrace(brace: '{' | '}', text: string, before: Token): SyntaxProblem {
  return {
    ...place(before),
    message: `A "${brace}" is missing after ${shown(text, before)}.`,
    aboutBrace: true,
  };
}
