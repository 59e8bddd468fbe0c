import { posix } from 'node:path';
import { URI } from 'langium';
import {
  CompletionItemKind,
  CompletionTriggerKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
} from 'vscode-languageserver';
import { completionsAt, type Suggestion } from '../../language/ide/completion.js';
import type { Session } from './session.js';

const KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
  node: CompletionItemKind.Class,
  group: CompletionItemKind.Enum,
  link: CompletionItemKind.Reference,
  peer: CompletionItemKind.Interface,
  value: CompletionItemKind.Value,
  file: CompletionItemKind.File,
};

export const TRIGGERS = [' ', '>', '"'];

export function completion(
  session: Session,
  uri: string,
  { position, context }: CompletionParams,
): CompletionList | undefined {
  const { analysis, file, offset } = session.spot(uri, position);
  const folder = posix.dirname(URI.parse(file).path);
  const files = (): string[] =>
    session.catalog.all
      .filter(other => other !== file && other.startsWith('file:'))
      .map(other => posix.relative(folder, URI.parse(other).path));
  const found = completionsAt(analysis, file, offset, files);
  if (!found) return undefined;
  const { word, suggestions, cut } = found;
  // A space opens the list only where something must follow, so that Enter after a finished line stays a new line.
  if (context?.triggerCharacter === ' ' && !found.required)
    return { isIncomplete: false, items: [] };
  const typed = analysis.source(file)?.text.slice(word.start, word.end) ?? '';
  const [only, ...others] = suggestions.filter(({ label }) => label.startsWith(typed));
  // Once a name is typed out, the list closes, so that Tab goes on to a snippet's next field.
  if (
    context?.triggerKind === CompletionTriggerKind.TriggerForIncompleteCompletions &&
    only?.label === typed &&
    !only.snippet &&
    others.length === 0
  )
    return { isIncomplete: false, items: [] };
  const range = analysis.range({ file, ...word });
  const quoted = typed.startsWith('"');
  const snippets =
    session.capabilities.textDocument?.completion?.completionItem?.snippetSupport === true;
  const items = suggestions.map(({ label, kind, detail, help, snippet }, i): CompletionItem => ({
    label,
    kind: KINDS[kind],
    detail,
    labelDetails: { description: detail },
    documentation: help,
    sortText: String(i).padStart(4, '0'),
    filterText: (quoted ? '"' : '') + label.replaceAll('"', ''),
    textEdit: { range, newText: snippets && snippet ? snippet : label },
    ...(snippets &&
      /^[a-z]+ "?\$1/.test(snippet ?? '') && {
        command: { title: 'Suggest', command: 'editor.action.triggerSuggest' },
      }),
    insertTextFormat: snippets && snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
  }));
  return { isIncomplete: cut || suggestions.some(({ kind }) => kind === 'node'), items };
}
