import { posix } from 'node:path';
import {
  CompletionItemKind,
  CompletionTriggerKind,
  InsertTextFormat,
  type CompletionContext,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Proposal, Proposals } from '../../../language/shapes.js';
import type { Call } from '../call.js';

const KINDS: Record<Proposal['kind'], CompletionItemKind> = {
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
  node: CompletionItemKind.Class,
  group: CompletionItemKind.Enum,
  link: CompletionItemKind.Reference,
  peer: CompletionItemKind.Interface,
  value: CompletionItemKind.Value,
  file: CompletionItemKind.File,
};

/** A snippet that leaves the cursor in an empty field right after its keyword. */
const STARTS_WITH_EMPTY_FIELD = /^[a-z]+ "?\$1/;
const OPEN_LIST = { title: 'Suggest', command: 'editor.action.triggerSuggest' };
const SORT_DIGITS = 4;

export function completion(
  call: Call,
  { position, context }: CompletionParams,
): CompletionList | undefined {
  const cursor = { file: call.file, position };
  const proposals = call.analysis().complete(cursor, () => importablePaths(call));
  if (!proposals) return undefined;
  if (staysClosed(proposals, context)) return { isIncomplete: false, items: [] };

  const support = call.session.capabilities.textDocument?.completion?.completionItem;
  const usable = support?.snippetSupport ? proposals.items : proposals.items.map(withoutSnippet);
  return {
    isIncomplete: proposals.cut || usable.some(({ kind }) => kind === 'node'),
    items: usable.map((proposal, rank) => toCompletionItem(proposal, rank, proposals)),
  };
}

function importablePaths({ session, file }: Call): string[] {
  const folder = posix.dirname(URI.parse(file).path);
  return session.catalog.all
    .filter(other => other !== file && other.startsWith('file:'))
    .map(other => posix.relative(folder, URI.parse(other).path));
}

function staysClosed(proposals: Proposals, context: CompletionContext | undefined): boolean {
  // A space opens the list only where something must follow, so that Enter after a finished line
  // stays a new line.
  if (context?.triggerCharacter === ' ' && !proposals.required) return true;
  // Once a name is typed out, the list closes, so that Tab goes on to a snippet's next field.
  const isTyping = context?.triggerKind === CompletionTriggerKind.TriggerForIncompleteCompletions;
  return isTyping && isTypedOut(proposals);
}

function isTypedOut({ items, typed }: Proposals): boolean {
  const [first, second] = items.filter(({ label }) => label.startsWith(typed));
  return first?.label === typed && !first.snippet && !second;
}

function withoutSnippet(proposal: Proposal): Proposal {
  return { ...proposal, snippet: undefined };
}

function toCompletionItem(
  { label, kind, detail, help, snippet }: Proposal,
  rank: number,
  { range, typed }: Proposals,
): CompletionItem {
  const openingQuote = typed.startsWith('"') ? '"' : '';
  return {
    label,
    kind: KINDS[kind],
    detail,
    labelDetails: { description: detail },
    documentation: help,
    sortText: String(rank).padStart(SORT_DIGITS, '0'),
    filterText: openingQuote + label.replaceAll('"', ''),
    textEdit: { range, newText: snippet ?? label },
    command: snippet && STARTS_WITH_EMPTY_FIELD.test(snippet) ? OPEN_LIST : undefined,
    insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
  };
}
