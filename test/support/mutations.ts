/** Sound texts with a few slips in them, for the fuzzers. */
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { DESIGN } from './designs.js';
import { everyPolicy } from './policies.js';

export const TOPOLOGIES = [
  ...readdirSync('examples')
    .filter(name => name.endsWith('.srtopo'))
    .sort()
    .map(name => readFileSync(`examples/${name}`, 'utf8')),
  DESIGN,
  everyPolicy,
];

const ODDITIES = [
  '{',
  '}',
  '[',
  ']',
  '<',
  '>',
  '"',
  '""',
  ',',
  ';',
  '!',
  '#',
  '\\',
  '/*',
  '//',
  '--',
  '->',
  '\n',
  '\r',
  '\t',
  '\u2028',
  '\ud800',
  '😀',
  '&#99999999;',
  '$&',
  '(',
  '__proto__',
  'constructor',
  'null',
  'any',
  '0.0.0.0/0',
  '::/0',
  '1.2.3.4/33',
  '999.1.1.1',
  '2001:db8::1/128',
];
const NUMBERS = [
  '0',
  '1',
  '3',
  '15',
  '16',
  '255',
  '256',
  '1000',
  '2000',
  '16000',
  '1048575',
  '1048576',
  '16777215',
  '4294967296',
  '-1',
  '1.5',
  '1e999',
  '9'.repeat(400),
];
const TOKEN = /[\w./:-]+|\s+|[^]/g;
const LINE = /[^\n]*\n|[^\n]+/g;

/** `a` picks the place, and `b` what goes there. */
type Mutation = (text: string, a: number, b: number, corpus: readonly string[]) => string;

const among = <T>(items: readonly T[], n: number) => items[n % items.length]!;
const pieces = (text: string, pattern: RegExp): string[] => text.match(pattern) ?? [''];

function change(text: string, pattern: RegExp, n: number, replace: (piece: string) => string) {
  const chosen = n % pieces(text, pattern).length;
  let seen = 0;
  return text.replace(pattern, piece => (seen++ === chosen ? replace(piece) : piece));
}

/** These keep the syntax, and so reach what lies behind the parser. */
const alike =
  (pattern: RegExp): Mutation =>
  (text, a, b) =>
    change(text, pattern, a, () => among(pieces(text, pattern), b));

const MUTATIONS: Mutation[] = [
  alike(/\b[A-Z]\w*/g),
  alike(/\b\d+\b/g),
  alike(/[\da-f]*[.:][\da-f.:]+(?:\/\d+)?/g),
  (text, a, b) => change(text, /\b\d+\b/g, a, () => among(NUMBERS, b)),
  (text, a) => change(text, LINE, a, () => ''),
  (text, a, b) => change(text, LINE, a, line => among(pieces(text, LINE), b) + line),
  (text, a, b, corpus) =>
    change(text, LINE, a, line => among(pieces(among(corpus, a), LINE), b) + line),
  (text, a, b) => text.replaceAll(among(pieces(text, /\w+/g), a), () => among(ODDITIES, b)),
  (text, a) => change(text, TOKEN, a, () => ''),
  (text, a, b, corpus) =>
    change(text, TOKEN, a, token => `${token} ${among(pieces(among(corpus, a), /\S+/g), b)} `),
  (text, a, b) =>
    change(text, TOKEN, a, token =>
      b % 3 ? among(ODDITIES, b >> 2) : among(ODDITIES, b >> 2) + token,
    ),
  (text, a) => text.slice(0, a % (text.length + 1)),
];

export const anywhere = fc.noBias(fc.nat(999_999));

export function mutants(corpus: readonly string[]) {
  return fc
    .tuple(
      anywhere,
      fc.array(fc.tuple(anywhere, anywhere, anywhere), { minLength: 1, maxLength: 5 }),
    )
    .map(([n, steps]) =>
      steps.reduce(
        (text, [kind, a, b]) => among(MUTATIONS, kind)(text, a, b, corpus),
        among(corpus, n),
      ),
    );
}

/** What a number or an object that went astray leaves in a text. */
export const DEBRIS = /\bundefined\b|\bNaN\b|\bInfinity\b|\[object |\de\+\d/;
