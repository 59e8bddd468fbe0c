/**
 * What an editor has declared that it can do. What it leaves out, it cannot do, and is not sent
 * (LSP 3.17, "Capabilities").
 */
import {
  MarkupKind,
  SymbolKind,
  type ClientCapabilities,
  type SemanticTokensClientCapabilities,
} from 'vscode-languageserver';
import type { Extras } from '../protocol.js';
import { isRecord } from './value-checks.js';

export interface Abilities extends SymbolAbilities, ProblemAbilities, DisplayAbilities {
  /** The editor's own commands that the server may name, from `experimental.commands`. */
  commands: readonly string[];
  /** Those of `protocol.ts` that it listens to, from `experimental.notifications`. */
  notifications: readonly string[];
}

interface SymbolAbilities {
  locationLinks: boolean;
  nestedSymbols: boolean;
  outlineKinds: readonly SymbolKind[];
  workspaceSymbolKinds: readonly SymbolKind[];
  preparesRename: boolean;
}

interface ProblemAbilities {
  relatedInformation: boolean;
  codeDescriptions: boolean;
  diagnosticVersions: boolean;
  /** Without them, a code action is a command. */
  actionLiterals: boolean;
  preferredActions: boolean;
  /** The server may ask it to apply an edit. */
  appliesEdits: boolean;
}

/** A list is undefined if the editor gives none. It then takes whatever comes. */
interface DisplayAbilities {
  markdownHovers: boolean;
  foldingKinds: readonly string[] | undefined;
  mostFolds: number;
  tokenTypes: readonly string[] | undefined;
  tokenModifiers: readonly string[] | undefined;
  tokenDeltas: boolean;
}

/** An editor that lists no kinds knows those of the protocol's first version. */
const FIRST_SYMBOL_KINDS = Object.values(SymbolKind).filter(kind => kind <= SymbolKind.Array);

export function abilitiesOf(capabilities: ClientCapabilities): Abilities {
  const extras = capabilities.experimental as Extras | undefined;
  return {
    commands: declaredList(extras?.commands) ?? [],
    notifications: declaredList(extras?.notifications) ?? [],
    ...symbolAbilities(capabilities),
    ...problemAbilities(capabilities),
    ...displayAbilities(capabilities),
  };
}

function symbolAbilities({ textDocument, workspace }: ClientCapabilities): SymbolAbilities {
  const { definition, documentSymbol, rename } = textDocument ?? {};
  return {
    locationLinks: definition?.linkSupport === true,
    nestedSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    outlineKinds: declaredList(documentSymbol?.symbolKind?.valueSet) ?? FIRST_SYMBOL_KINDS,
    workspaceSymbolKinds:
      declaredList(workspace?.symbol?.symbolKind?.valueSet) ?? FIRST_SYMBOL_KINDS,
    preparesRename: rename?.prepareSupport === true,
  };
}

function problemAbilities({ textDocument, workspace }: ClientCapabilities): ProblemAbilities {
  const { publishDiagnostics, codeAction } = textDocument ?? {};
  return {
    relatedInformation: publishDiagnostics?.relatedInformation === true,
    codeDescriptions: publishDiagnostics?.codeDescriptionSupport === true,
    diagnosticVersions: publishDiagnostics?.versionSupport === true,
    actionLiterals: Boolean(codeAction?.codeActionLiteralSupport),
    preferredActions: codeAction?.isPreferredSupport === true,
    appliesEdits: workspace?.applyEdit === true,
  };
}

function displayAbilities({ textDocument }: ClientCapabilities): DisplayAbilities {
  const { hover, foldingRange, semanticTokens } = textDocument ?? {};
  const hoverFormats = declaredList(hover?.contentFormat) ?? [];
  const tokens: Partial<SemanticTokensClientCapabilities> = semanticTokens ?? {};
  const fullTokens = tokens.requests?.full;
  return {
    markdownHovers: hoverFormats.find(isKnownMarkup) === MarkupKind.Markdown,
    foldingKinds: declaredList(foldingRange?.foldingRangeKind?.valueSet),
    mostFolds: foldingRange?.rangeLimit ?? Infinity,
    tokenTypes: declaredList(tokens.tokenTypes),
    tokenModifiers: declaredList(tokens.tokenModifiers),
    tokenDeltas: isRecord(fullTokens) && fullTokens.delta === true,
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
