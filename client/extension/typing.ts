/**
 * What Enter and Tab do while the list of completions is open. The manifest has the editor select
 * nothing in it, so they keep their usual meaning until the user picks an item. Its key bindings
 * make the one exception, a half-typed keyword, of which this file tells them.
 */
import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node.js';
import type { SuggestCommand } from '../../server/protocol.js';
import { isTopology } from './editors.js';

type Listed = vscode.CompletionItem[] | vscode.CompletionList | null | undefined;

export const SUGGEST_IN_FIELD: SuggestCommand = 'srtopo.suggestInField';
const IN_KEYWORD = 'srtopo.inKeyword';
const ENDS_LIKE_KEYWORD = /(?:^|[\s{};,])[a-z][a-z\d-]*$/;
const CARRIES_WORD_ON = /^[^\s{};,]/;
const ENDS_BEFORE_FIELD = /(?: |import ")$/;

/** Watches the lists that the server sends. It marks keywords only where no name can stand. */
export function watchTyping(context: vscode.ExtensionContext): Middleware {
  let listsKeywords = false;
  let isInKeyword = false;
  const tellKeys = async (): Promise<void> => {
    const wasInKeyword = isInKeyword;
    isInKeyword = listsKeywords && isAtEndOfKeyword();
    if (isInKeyword === wasInKeyword) return;
    await vscode.commands.executeCommand('setContext', IN_KEYWORD, isInKeyword);
  };
  context.subscriptions.push(
    vscode.commands.registerCommand(SUGGEST_IN_FIELD, suggestInField),
    vscode.window.onDidChangeTextEditorSelection(tellKeys),
  );

  return {
    // eslint-disable-next-line max-params -- the language client sets this signature
    async provideCompletionItem(document, position, trigger, token, next): Promise<Listed> {
      const list = await next(document, position, trigger, token);
      if (token.isCancellationRequested) return list;
      const items = Array.isArray(list) ? list : (list?.items ?? []);
      listsKeywords = items.some(item => item.preselect);
      // The keys must know before the list is shown.
      await tellKeys();
      return list;
    },
  };
}

/** Opens the list in a snippet's field that is still empty. */
async function suggestInField(): Promise<void> {
  if (!ENDS_BEFORE_FIELD.test(lineAtCursor().before)) return;
  // Without `auto`, the editor would select the first item.
  await vscode.commands.executeCommand('editor.action.triggerSuggest', { auto: true });
}

/** Within a word, a completion would take the rest of it away. */
function isAtEndOfKeyword(): boolean {
  const { before, after } = lineAtCursor();
  return ENDS_LIKE_KEYWORD.test(before) && !CARRIES_WORD_ON.test(after);
}

function lineAtCursor(): { before: string; after: string } {
  const editor = vscode.window.activeTextEditor;
  if (!isTopology(editor)) return { before: '', after: '' };
  const cursor = editor.document.validatePosition(editor.selection.end);
  const { text } = editor.document.lineAt(cursor);
  return { before: text.slice(0, cursor.character), after: text.slice(cursor.character) };
}
