/** Each name is coloured by what it stands for, also where it is spelt like a keyword. */
import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver';
import { unique } from '../../../language/analysis.js';
import type { Occurrence } from '../../../language/shapes.js';
import type { Call } from '../call.js';

const TOKEN_TYPES: Record<Occurrence['kind'], string> = {
  'node': 'class',
  'group': 'enumMember',
  'set': 'enumMember',
  'path': 'function',
  'packet': 'function',
  'link': 'property',
  'lan': 'property',
  'peer-link': 'property',
  'srlg': 'property',
  'peer': 'parameter',
  'peer-set': 'parameter',
  'service': 'variable',
};

export const TOKEN_LEGEND = {
  tokenTypes: unique(Object.values(TOKEN_TYPES)),
  tokenModifiers: ['declaration'],
};

/** A token's modifiers are bits, in the order of the legend. */
const DECLARATION_BIT = 1;

export function semanticTokens(call: Call): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { range, kind, declares } of call.analysis().occurrences(call.file)) {
    const { line, character } = range.start;
    const length = range.end.character - character;
    const type = TOKEN_LEGEND.tokenTypes.indexOf(TOKEN_TYPES[kind]);
    builder.push(line, character, length, type, declares ? DECLARATION_BIT : 0);
  }
  return builder.build();
}
