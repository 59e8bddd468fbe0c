/** A client with no library between it and the server, so that it can break the protocol's rules. */
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { PROGRAM, scratch } from './cli.js';

export function framed(body: string) {
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

export class RawClient {
  readonly process = spawn(process.execPath, [PROGRAM, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  /** The exit status, once all the output has been read. */
  readonly ended = once(this.process, 'close').then(([status]) => status);
  readonly received: any[] = [];
  readonly folder;
  readonly uri;
  /** The response to a request of the server's, less its id. With none, it stays unanswered. */
  respond: (request: any) => object | undefined = () => undefined;
  private readonly events = new EventEmitter();
  private unread = Buffer.alloc(0);
  private lastId = 0;

  constructor(files: Record<string, string> = {}) {
    this.folder = scratch(files);
    this.uri = pathToFileURL(join(this.folder, 'a.srtopo')).href;
    this.process.stdout.on('data', (data: Buffer) => this.read(data));
    onTestFinished(() => void this.process.kill());
  }

  private read(data: Buffer) {
    this.unread = Buffer.concat([this.unread, data]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(this.unread.toString('latin1', 0, 40));
      if (!header) return;
      const end = header[0].length + Number(header[1]);
      if (this.unread.length < end) return;
      const message = JSON.parse(this.unread.toString('utf8', header[0].length, end));
      this.unread = this.unread.subarray(end);
      this.receive(message);
    }
  }

  private receive(message: any) {
    this.received.push(message);
    const response = message.method && 'id' in message && this.respond(message);
    if (response) this.send({ id: message.id, ...response });
    this.events.emit('message');
  }

  /** In one write. */
  send(...messages: object[]) {
    const bodies = messages.map(message => JSON.stringify({ jsonrpc: '2.0', ...message }));
    this.process.stdin.write(bodies.map(framed).join(''));
  }

  notify(method: string, params?: unknown) {
    this.send({ method, params });
  }

  /** The whole response. */
  request(method: string, params?: unknown) {
    const id = `request ${++this.lastId}`;
    this.send({ id, method, params });
    return this.responseTo(id);
  }

  responseTo(id: string | null) {
    return this.until(message => message.id === id && !message.method);
  }

  /** The first such message, whether it has come or is yet to. */
  async until(matches: (message: any) => boolean) {
    while (!this.received.some(matches)) await once(this.events, 'message');
    return this.received.find(matches);
  }

  /** The parameters of the server's first message with this method. */
  async heard(method: string) {
    return (await this.until(message => message.method === method)).params;
  }

  methodsHeard() {
    return [...new Set(this.received.flatMap(({ method }) => method ?? []))].sort();
  }

  /** Starts a session with the file open, and gives the server's capabilities. */
  async start(capabilities: object, text: string) {
    const rootUri = pathToFileURL(this.folder).href;
    const { result } = await this.request('initialize', { processId: null, rootUri, capabilities });
    this.notify('initialized', {});
    this.open(text);
    return result.capabilities;
  }

  open(text: string) {
    const textDocument = { uri: this.uri, languageId: 'srtopo', version: 1, text };
    this.notify('textDocument/didOpen', { textDocument });
  }

  change(...contentChanges: object[]) {
    const textDocument = { uri: this.uri, version: 2 };
    this.notify('textDocument/didChange', { textDocument, contentChanges });
  }

  /** The result of a `textDocument` request about the file. */
  async ask(method: string, params: object = {}) {
    const textDocument = { uri: this.uri };
    const response = await this.request(`textDocument/${method}`, { textDocument, ...params });
    if (response.error) throw new Error(response.error.message);
    return response.result;
  }
}
