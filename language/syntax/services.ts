/** Every Langium parsing service that srtopo overrides. */
import type { IParserErrorMessageProvider, TokenType } from 'chevrotain';
import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { SrtopoGeneratedModule, SrtopoGeneratedSharedModule } from './generated/module.js';
import { lexer } from './lexer.js';

const EXPECTED_TOKEN: Record<string, string> = {
  NAME: 'a name',
  STRING: 'a file name in double quotes',
  NUMBER: 'a number',
  ADDRESS: 'an IP address or prefix',
};
const EXPECTED_IN_RULE: Record<string, string> = {
  Segment: 'a segment (such as PE3 or A -> B)',
  Element: 'a node or a link (such as A -- B)',
  Encap: '"udp" or "udp-dtls"',
  Backup: 'a peer, "ip-lookup" or "none"',
  Expect: 'what should hold (such as "survives any link")',
  Match: 'a field and its value (such as "protocol tcp")',
};

/** Langium ends each rule's name with a zero-width space. */
export const plainRuleName = (name: string): string => name.replace('\u200b', '');

const describeToken = ({ name }: TokenType): string => EXPECTED_TOKEN[name] ?? `"${name}"`;

/** Each message is only a phrase for what was expected; `syntax-errors.ts` builds the sentence. */
const expectedPhrases: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => describeToken(expected),
  buildNoViableAltMessage: ({ ruleName }) => EXPECTED_IN_RULE[plainRuleName(ruleName)] ?? 'a value',
  buildEarlyExitMessage: () => 'a number',
  buildNotAllInputParsedMessage: () => 'a declaration',
};

export const SrtopoSyntaxModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: () => lexer,
    // Chevrotain's recovery would borrow tokens from the next setting; ours keeps an error local.
    ParserConfig: () => ({ recoveryEnabled: false, maxLookahead: 2, nodeLocationTracking: 'none' }),
    ParserErrorMessageProvider: () => expectedPhrases,
    // Values are read from the text in `tree.ts`. The stock converter would unescape backslashes.
    ValueConverter: () => ({ convert: input => input }),
  },
};

let services: LangiumCoreServices | undefined;

export function syntaxServices(): LangiumCoreServices {
  if (!services) {
    const shared = inject(
      createDefaultSharedCoreModule(EmptyFileSystem),
      SrtopoGeneratedSharedModule,
    );
    services = inject(
      createDefaultCoreModule({ shared }),
      SrtopoGeneratedModule,
      SrtopoSyntaxModule,
    );
  }
  return services;
}
