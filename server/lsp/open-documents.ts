/** The texts that the editor has open. The library's own store would not normalise their URIs. */
import type { Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { normalUri } from './uris.js';

interface DocumentListener {
  opened(uri: string): void;
  edited(uri: string): void;
  closed(uri: string): void;
}

export class OpenDocuments {
  private readonly documents = new Map<string, TextDocument>();

  get uris(): string[] {
    return [...this.documents.keys()];
  }

  get(uri: string): TextDocument | undefined {
    return this.documents.get(normalUri(uri));
  }

  listen(connection: Connection, listener: DocumentListener): void {
    connection.onDidOpenTextDocument(({ textDocument }) => {
      const { languageId, version, text } = textDocument;
      const uri = normalUri(textDocument.uri);
      this.documents.set(uri, TextDocument.create(uri, languageId, version, text));
      listener.opened(uri);
    });
    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      const document = this.get(textDocument.uri);
      if (!document || contentChanges.length === 0) return;
      TextDocument.update(document, contentChanges, textDocument.version);
      listener.edited(document.uri);
    });
    connection.onDidCloseTextDocument(({ textDocument }) => {
      const uri = normalUri(textDocument.uri);
      const wasOpen = this.documents.delete(uri);
      if (wasOpen) listener.closed(uri);
    });
  }
}
