/** A server on a real folder, whose files the tests then move about. */
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { PROGRAM, scratch } from './cli.js';
import { Client } from './client.js';
import { writeFiles } from './write-files.js';

export class Disk {
  readonly folder: string;

  /** `links` gives what each link points to. */
  constructor(files: Record<string, string>, links: Record<string, string> = {}) {
    this.folder = scratch(files);
    for (const [name, target] of Object.entries(links)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      symlinkSync(target, this.path(name));
    }
  }

  path(name: string) {
    return join(this.folder, name);
  }

  read(name: string) {
    return readFileSync(this.path(name), 'utf8');
  }

  write(name: string, text: string) {
    writeFiles(this.folder, { [name]: text });
  }

  move(from: string, to: string) {
    mkdirSync(dirname(this.path(to)), { recursive: true });
    renameSync(this.path(from), this.path(to));
  }

  remove(name: string) {
    rmSync(this.path(name), { recursive: true, force: true });
  }

  /** Makes a workspace edit in the files, as an editor would that has none of them open. */
  apply(edit: any) {
    for (const [uri, edits] of Object.entries<any>(edit?.changes ?? {})) {
      const path = URI.parse(uri).fsPath;
      const document = TextDocument.create(uri, 'srtopo', 0, readFileSync(path, 'utf8'));
      writeFiles('/', { [path]: TextDocument.applyEdits(document, edits) });
    }
  }

  /** A server with these files open. It is told of no change on the disk. */
  async serve(...open: string[]) {
    const client = await new Client(PROGRAM, this.folder).start();
    onTestFinished(() => client.stop());
    for (const name of open) await client.set(name, this.read(name));
    return client;
  }
}
