/** The texts that the editor has open. The library's own store would not normalise their URIs. */
import type { Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { normalUri } from './uris.js';

export class OpenDocuments {
  private readonly documents = new Map<string, TextDocument>();

  get uris(): string[] {
    return [...this.documents.keys()];
  }

  get(uri: string): TextDocument | undefined {
    return this.documents.get(normalUri(uri));
  }

  /** `onChange` hears of each document that is opened, edited or closed. */
  listen(connection: Connection, onChange: (uri: string) => void): void {
    connection.onDidOpenTextDocument(({ textDocument }) => {
      const { languageId, version, text } = textDocument;
      const uri = normalUri(textDocument.uri);
      this.documents.set(uri, TextDocument.create(uri, languageId, version, text));
      onChange(uri);
    });
    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      const document = this.get(textDocument.uri);
      if (!document || contentChanges.length === 0) return;
      TextDocument.update(document, contentChanges, textDocument.version);
      onChange(document.uri);
    });
    connection.onDidCloseTextDocument(({ textDocument }) => {
      const uri = normalUri(textDocument.uri);
      const wasOpen = this.documents.delete(uri);
      if (wasOpen) onChange(uri);
    });
  }
}
