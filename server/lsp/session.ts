/** The editor's view of the files: open documents first, then the disk. */
import { URI, UriUtils } from 'langium';
import type { TextDocuments } from 'langium/lsp';
import type { Location, Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Workspace, type Analysis } from '../../language/analysis.js';
import type { Span } from '../../language/model/finding.js';
import { Refusal } from '../../language/model/limits.js';
import { checkSize, DiskCache, realPath } from '../files.js';

export const diskPath = (uri: string): string | undefined => uri.startsWith('file:') ? URI.parse(uri).fsPath : undefined;

/** Imports may be written with either slash, and may name a Windows drive. */
export function resolveImport(importer: string, path: string): string {
  const slashed = path.replaceAll('\\', '/');
  if (/^[a-z]:\//i.test(slashed) || slashed.startsWith('//')) return URI.file(slashed).toString();
  return UriUtils.resolvePath(UriUtils.dirname(URI.parse(importer)), slashed).toString();
}

export interface Spot {
  analysis: Analysis;
  file: string;
  offset: number;
}

export class Session {
  readonly workspace: Workspace;

  constructor(readonly documents: TextDocuments<TextDocument>) {
    const disk = new DiskCache();
    this.workspace = new Workspace({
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
  }

  /** The root file of the network that `uri` belongs to. */
  rootOf(uri: string): string {
    return UriUtils.normalize(uri);
  }

  analysisOf(uri: string): Analysis {
    return this.workspace.analyse(this.rootOf(uri));
  }

  spot(uri: string, position: Position): Spot {
    const analysis = this.analysisOf(uri);
    const file = UriUtils.normalize(uri);
    return { analysis, file, offset: analysis.source(file)?.lines.offset(position) ?? 0 };
  }
}

export const locationOf = (analysis: Analysis, span: Span): Location => ({ uri: span.file, range: analysis.range(span) });
