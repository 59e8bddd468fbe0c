/** What the server knows of one editor: its files, its settings and what it can do. */
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { unique, Workspace, type Analysis } from '../../language/analysis.js';
import { Catalog } from './catalog.js';
import { EditorFiles } from './editor-files.js';
import { Latch } from './latch.js';
import { OpenDocuments } from './open-documents.js';
import { Settings } from './settings.js';
import { Survey } from './survey.js';
import { diskPath, fileUri, relativePath } from './uris.js';

export class Session {
  readonly documents = new OpenDocuments();
  readonly settings = new Settings();
  readonly files = new EditorFiles(this.documents);
  readonly workspace = new Workspace(this.files);
  readonly catalog = new Catalog(this.workspace, this.files);
  readonly survey = new Survey(this.catalog, this.files, this.documents, error => {
    this.connection.console.error(`Searching the workspace failed: ${String(error)}`);
  });
  /** It opens once the workspace's folders are searched: till then, a file's network is unknown. */
  ready = new Latch();
  /** The network that the user picked for a file that is part of several. */
  readonly chosenRoots = new Map<string, string>();
  capabilities: ClientCapabilities = {};

  constructor(readonly connection: Connection) {}

  /** `folders` are paths. */
  start(capabilities: ClientCapabilities, folders: readonly string[]): void {
    this.capabilities = capabilities;
    for (const folder of folders) this.survey.addFolder(fileUri(folder));
    void this.catchUp();
  }

  /** Searches the folders again. Requests and checks wait until that is done. */
  async catchUp(): Promise<void> {
    const earlier = this.ready;
    const ready = new Latch();
    this.ready = ready;
    await this.survey.run();
    earlier.open();
    ready.open();
  }

  /** The network that the file belongs to. */
  analysisOf(file: string): Analysis {
    const root = this.rootOf(file);
    // The catalog may be a moment behind the disk.
    if (this.workspace.canRead(root)) {
      const analysis = this.workspace.analyse(root);
      if (analysis.holds(file)) return analysis;
      // The file may be open twice, once through a link.
      const aliased = this.workspace.analyse(root, file);
      if (aliased.holds(file)) return aliased;
    }
    return this.workspace.analyse(file);
  }

  /** `analysis`, then every network that shares a file with it, directly or through others. */
  networksAround(analysis: Analysis): Analysis[] {
    const others = this.catalog
      .rootsAround(analysis.files)
      .filter(root => this.workspace.canRead(root))
      .map(root => this.workspace.analyse(root));
    return unique([analysis, ...others]);
  }

  /** What a message calls the file. */
  shortName(file: string): string {
    const folder = this.survey.folderOf(file);
    const name = folder === undefined ? undefined : relativePath(folder, file);
    return name ?? diskPath(file) ?? file;
  }

  private rootOf(file: string): string {
    const roots = this.catalog.rootsOf(file);
    const chosen = this.chosenRoots.get(file);
    return roots.find(root => root === chosen) ?? roots[0] ?? file;
  }
}
