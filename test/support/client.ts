/** A language client for the built server. */
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node.js';
import { URI } from 'vscode-uri';
import { EXTENSION } from './capabilities.js';

const PATIENCE_SECONDS = 90;

export class Client {
  readonly process;
  readonly connection;
  /** Of the open files, by name. */
  readonly texts = new Map<string, string>();
  /** The diagnostics since each file's last change, by URI. */
  readonly published = new Map<string, any[]>();
  readonly progress: any[] = [];
  settings: object = {};
  private version = 0;
  private listeners = new Set<() => void>();

  constructor(
    program: string,
    readonly folder: string,
    nodeFlags: string[] = [],
  ) {
    this.process = spawn(process.execPath, [...nodeFlags, program, 'lsp', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.listen();
  }

  private listen() {
    const { connection } = this;
    const heard = () => this.listeners.forEach(listener => listener());
    connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }: any) => {
      this.published.set(uri, diagnostics);
      heard();
    });
    connection.onUnhandledProgress(message => {
      this.progress.push(message);
      heard();
    });
    connection.onRequest((method, params: any) => {
      if (method !== 'workspace/configuration') return null;
      return params.items.map(() => this.settings);
    });
    connection.listen();
  }

  async start(capabilities: object = EXTENSION) {
    const uri = URI.file(this.folder).toString();
    await this.connection.sendRequest('initialize', {
      processId: null,
      rootUri: uri,
      workspaceFolders: [{ uri, name: 'lab' }],
      capabilities,
    });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  stop() {
    this.connection.dispose();
    this.process.kill();
  }

  uri(name: string) {
    return URI.file(join(this.folder, name)).toString();
  }

  /** Opens the file with this text, or changes it to that. */
  async set(name: string, text: string) {
    const textDocument = { uri: this.uri(name), version: ++this.version };
    const isOpen = this.texts.has(name);
    this.texts.set(name, text);
    this.published.delete(textDocument.uri);
    if (isOpen) {
      await this.connection.sendNotification('textDocument/didChange', {
        textDocument,
        contentChanges: [{ text }],
      });
    } else {
      await this.connection.sendNotification('textDocument/didOpen', {
        textDocument: { ...textDocument, languageId: 'srtopo', text },
      });
    }
  }

  async close(name: string) {
    this.texts.delete(name);
    await this.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: this.uri(name) },
    });
  }

  /** Looks again whenever the server says something, until `look` finds what it wants. */
  until<T>(look: () => T | undefined | false, describe = () => '') {
    return new Promise<T>((resolve, reject) => {
      const giveUp = () => {
        reject(new Error(`The server did not get there in ${PATIENCE_SECONDS} s. ${describe()}`));
      };
      const timer = setTimeout(giveUp, PATIENCE_SECONDS * 1000);
      const listener = () => {
        const found = look();
        if (!found) return;
        clearTimeout(timer);
        this.listeners.delete(listener);
        resolve(found);
      };
      this.listeners.add(listener);
      listener();
    });
  }

  /**
   * Waits until the file's diagnostics have exactly these codes; with none given, for its next
   * diagnostics.
   */
  diagnostics(name: string, codes?: string[]) {
    const current = () => this.published.get(this.uri(name));
    const wanted = () => {
      const found = current();
      if (!found || !codes) return found;
      const foundCodes = found.map(diagnostic => diagnostic.code);
      return foundCodes.join() === codes.join() ? found : undefined;
    };
    return this.until(wanted, () => JSON.stringify(current()));
  }

  /** Names the file both as the protocol's requests do, and as srtopo's own do. */
  ask(method: string, name: string, params: object = {}): Promise<any> {
    return this.connection.sendRequest(method, {
      textDocument: { uri: this.uri(name) },
      uri: this.uri(name),
      ...params,
    });
  }

  document(name: string) {
    return TextDocument.create(this.uri(name), 'srtopo', 0, this.texts.get(name)!);
  }

  /** The position that `|` marks in a piece of the file. */
  position(name: string, marked: string) {
    const at = this.texts.get(name)!.indexOf(marked.replace('|', ''));
    if (at < 0) throw new Error(`${name} does not hold "${marked}"`);
    return this.document(name).positionAt(at + marked.indexOf('|'));
  }

  /** A `textDocument` request at the marked position. */
  at(method: string, name: string, marked: string, params: object = {}) {
    return this.ask(`textDocument/${method}`, name, {
      position: this.position(name, marked),
      ...params,
    });
  }

  /** The file's text as these edits would leave it. */
  applied(name: string, edits: any[]) {
    return TextDocument.applyEdits(this.document(name), edits);
  }
}
