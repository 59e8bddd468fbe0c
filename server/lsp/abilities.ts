/**
 * What an editor has declared that it can do. What it leaves out, it cannot do, and is not sent
 * (LSP 3.17, "Capabilities").
 */
import {
  MarkupKind,
  SymbolKind,
  type ClientCapabilities,
  type SemanticTokensClientCapabilities,
  type TextDocumentClientCapabilities,
} from 'vscode-languageserver';
import type { Extras } from '../protocol.js';
import { isRecord } from './value-checks.js';

export interface Abilities {
  /** The editor's own commands that the server may name, from `experimental.commands`. */
  commands: readonly string[];
  /** Those of `protocol.ts` that it listens to, from `experimental.notifications`. */
  notifications: readonly string[];
  locationLinks: boolean;
  markdownHovers: boolean;
  nestedSymbols: boolean;
  outlineKinds: readonly SymbolKind[];
  workspaceSymbolKinds: readonly SymbolKind[];
  /** Without them, a code action is a command. */
  actionLiterals: boolean;
  preferredActions: boolean;
  /** The server may ask it to apply an edit. */
  appliesEdits: boolean;
  relatedInformation: boolean;
  codeDescriptions: boolean;
  diagnosticVersions: boolean;
  foldingKinds: readonly string[] | undefined;
  mostFolds: number;
  /** Undefined if it does not say, and so takes the legend as it comes. */
  tokenTypes: readonly string[] | undefined;
  tokenModifiers: readonly string[] | undefined;
  tokenDeltas: boolean;
  preparesRename: boolean;
}

/** An editor that lists no kinds knows those of the protocol's first version. */
const FIRST_SYMBOL_KINDS = Object.values(SymbolKind).filter(kind => kind <= SymbolKind.Array);

export function abilitiesOf(capabilities: ClientCapabilities): Abilities {
  const { workspace } = capabilities;
  const text: TextDocumentClientCapabilities = capabilities.textDocument ?? {};
  const experimental = capabilities.experimental as Extras | undefined;
  const hoverFormats = declaredList(text.hover?.contentFormat) ?? [];
  const tokens: Partial<SemanticTokensClientCapabilities> = text.semanticTokens ?? {};
  const fullTokens = tokens.requests?.full;
  return {
    commands: declaredList(experimental?.commands) ?? [],
    notifications: declaredList(experimental?.notifications) ?? [],
    locationLinks: text.definition?.linkSupport === true,
    markdownHovers: hoverFormats.find(isKnownMarkup) === MarkupKind.Markdown,
    nestedSymbols: text.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    outlineKinds: declaredList(text.documentSymbol?.symbolKind?.valueSet) ?? FIRST_SYMBOL_KINDS,
    workspaceSymbolKinds:
      declaredList(workspace?.symbol?.symbolKind?.valueSet) ?? FIRST_SYMBOL_KINDS,
    actionLiterals: Boolean(text.codeAction?.codeActionLiteralSupport),
    preferredActions: text.codeAction?.isPreferredSupport === true,
    appliesEdits: workspace?.applyEdit === true,
    relatedInformation: text.publishDiagnostics?.relatedInformation === true,
    codeDescriptions: text.publishDiagnostics?.codeDescriptionSupport === true,
    diagnosticVersions: text.publishDiagnostics?.versionSupport === true,
    foldingKinds: declaredList(text.foldingRange?.foldingRangeKind?.valueSet),
    mostFolds: text.foldingRange?.rangeLimit ?? Infinity,
    tokenTypes: declaredList(tokens.tokenTypes),
    tokenModifiers: declaredList(tokens.tokenModifiers),
    tokenDeltas: isRecord(fullTokens) && fullTokens.delta === true,
    preparesRename: text.rename?.prepareSupport === true,
  };
}

/** Some editors write an empty list as `null` or `{}`. */
function declaredList<T>(declared: T[] | undefined): T[] | undefined {
  return Array.isArray(declared) ? declared : undefined;
}

/** An editor lists formats in the order that it prefers them. */
function isKnownMarkup(format: string): boolean {
  return MarkupKind.is(format);
}
