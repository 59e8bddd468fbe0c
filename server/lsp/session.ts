/** What the server knows of one editor: its files, its settings and what it can do. */
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { Workspace, type Analysis } from '../../language/analysis.js';
import { Refusal } from '../../language/shapes.js';
import { checkSize, DiskCache, realPath } from '../read-files.js';
import { Catalog } from './catalog.js';
import { Latch } from './latch.js';
import { OpenDocuments } from './open-documents.js';
import { Settings } from './settings.js';
import { diskPath, resolveImport } from './uris.js';

export class Session {
  readonly documents = new OpenDocuments();
  readonly settings = new Settings();
  readonly workspace: Workspace;
  readonly catalog: Catalog;
  /** It opens once the workspace's folders are searched: till then, a file's network is unknown. */
  readonly ready = new Latch();
  /** The network that the user picked for a file that is part of several. */
  readonly chosenRoots = new Map<string, string>();
  capabilities: ClientCapabilities = {};
  private readonly disk = new DiskCache();

  constructor(readonly connection: Connection) {
    this.workspace = new Workspace({
      read: (uri): string => this.read(uri),
      resolve: resolveImport,
      identity: (uri): string => realPath(diskPath(uri) ?? uri),
    });
    this.catalog = new Catalog(this.workspace);
  }

  start(capabilities: ClientCapabilities, folders: readonly string[]): void {
    this.capabilities = capabilities;
    void this.catalog.search(folders).finally(() => {
      this.ready.open();
    });
  }

  /** The network that the file belongs to. */
  analysisOf(file: string): Analysis {
    const root = this.rootOf(file);
    // The catalog may be out of date, where an editor does not watch the files.
    if (this.workspace.canRead(root)) {
      const analysis = this.workspace.analyse(root);
      if (analysis.holds(file)) return analysis;
    }
    return this.workspace.analyse(file);
  }

  /** Every network that holds the file. */
  networksOf(file: string): Analysis[] {
    return this.catalog.rootsOf(file).map(root => this.workspace.analyse(root));
  }

  private rootOf(file: string): string {
    const roots = this.catalog.rootsOf(file);
    const chosen = this.chosenRoots.get(file);
    return roots.find(root => root === chosen) ?? roots[0] ?? file;
  }

  /** An open document comes before the disk. */
  private read(uri: string): string {
    const text = this.documents.get(uri)?.getText();
    if (text !== undefined) {
      checkSize(text.length);
      return text;
    }
    const path = diskPath(uri);
    if (path === undefined) throw new Refusal('it is neither open nor on a disk');
    return this.disk.read(path);
  }
}
