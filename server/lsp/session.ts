/** The editor's view of the files: open documents first, then the disk. */
import { URI, UriUtils } from 'langium';
import type { TextDocuments } from 'langium/lsp';
import type { ClientCapabilities, Location, Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { tryOpen } from '../../language/lower/imports.js';
import { unique } from '../../language/model/collections.js';
import type { Span } from '../../language/model/finding.js';
import { Refusal } from '../../language/model/limits.js';
import { SnapshotCache } from '../../language/workspace/snapshot-cache.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import { checkSize, DiskCache, realPath } from '../files.js';
import { Catalog } from './catalog.js';

export const diskPath = (uri: string): string | undefined =>
  uri.startsWith('file:') ? URI.parse(uri).fsPath : undefined;

/** Imports may be written with either slash, and may name a Windows drive. */
export function resolveImport(importer: string, path: string): string {
  const slashed = path.replaceAll('\\', '/');
  if (/^[a-z]:\//i.test(slashed) || slashed.startsWith('//')) return URI.file(slashed).toString();
  return UriUtils.resolvePath(UriUtils.dirname(URI.parse(importer)), slashed).toString();
}

export interface Spot {
  analysis: Snapshot;
  file: string;
  offset: number;
}

export class Session {
  readonly workspace: SnapshotCache;
  readonly catalog: Catalog;
  /** The network that the user picked for a file that is part of several. */
  readonly chosenRoots = new Map<string, string>();
  capabilities: ClientCapabilities = {};

  constructor(readonly documents: TextDocuments<TextDocument>) {
    const disk = new DiskCache();
    this.workspace = new SnapshotCache({
      read: (uri): string => {
        const text = documents.get(uri)?.getText();
        const path = diskPath(uri);
        if (text !== undefined) checkSize(text.length);
        else if (path === undefined) throw new Refusal('it is neither open nor on a disk');
        return text ?? disk.read(path ?? '');
      },
      resolve: resolveImport,
      identity: (uri): string => realPath(diskPath(uri) ?? uri),
    });
    this.catalog = new Catalog(this.workspace);
  }

  /** The root file of the network that `uri` belongs to. */
  private rootOf(uri: string): string {
    const roots = this.catalog.rootsOf(uri);
    return roots.find(root => root === this.chosenRoots.get(uri)) ?? roots[0] ?? uri;
  }

  analysisOf(uri: string): Snapshot {
    const file = UriUtils.normalize(uri);
    const root = this.rootOf(file);
    // The catalog may be out of date, where an editor does not watch the files.
    const analysis =
      tryOpen(this.workspace, root) instanceof Refusal ? undefined : this.workspace.analyse(root);
    return analysis?.source(file) ? analysis : this.workspace.analyse(file);
  }

  /** Every network that holds `file`, that of `current` first. */
  networksOf(file: string, current: string): Snapshot[] {
    return unique([
      this.analysisOf(current),
      ...this.catalog.rootsOf(file).map(root => this.workspace.analyse(root)),
    ]);
  }

  spot(uri: string, position: Position): Spot {
    const analysis = this.analysisOf(uri);
    const file = UriUtils.normalize(uri);
    return { analysis, file, offset: analysis.source(file)?.lines.offset(position) ?? 0 };
  }
}

export const locationOf = (analysis: Snapshot, span: Span): Location => ({
  uri: span.file,
  range: analysis.range(span),
});
