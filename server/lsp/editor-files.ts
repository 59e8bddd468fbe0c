/** The files as the editor sees them: an open document comes before the disk. */
import { existsSync } from 'node:fs';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Refusal } from '../../language/shapes.js';
import { checkSize, DiskCache } from '../read-files.js';
import type { OpenDocuments } from './open-documents.js';
import { diskPath, realUri, resolveImport } from './uris.js';

export class EditorFiles {
  private readonly disk = new DiskCache();
  /** The open documents that have been seen on the disk since they were opened. */
  private readonly saved = new WeakSet<TextDocument>();
  private openByIdentity = new Map<string, string>();

  constructor(private readonly documents: OpenDocuments) {}

  read(uri: string): string {
    const text = this.documents.get(uri)?.getText();
    if (text === undefined) return this.readDisk(uri);
    checkSize(text.length);
    return text;
  }

  resolve(importer: string, path: string): string {
    return resolveImport(importer, path);
  }

  identity(uri: string): string {
    return realUri(uri);
  }

  /** A tab that outlives its file does not stand in for it: `srtopo check` would not find it. */
  importedAs(uri: string): string {
    if (this.hasLeftDisk(uri)) this.readDisk(uri);
    return this.nameInUse(uri);
  }

  /** The name under which the file is open, which through a link may be another. */
  nameInUse(uri: string): string {
    if (this.documents.get(uri)) return uri;
    const identity = realUri(uri);
    const open = this.openByIdentity.get(identity);
    const isSameFile = open !== undefined && realUri(open) === identity;
    return isSameFile && !this.hasLeftDisk(open) ? open : uri;
  }

  /** The file is open, and was moved or deleted. A new one that is not saved yet has not left. */
  hasLeftDisk(uri: string): boolean {
    const document = this.documents.get(uri);
    const path = diskPath(uri);
    if (!document || path === undefined) return false;
    if (!existsSync(path)) return this.saved.has(document);
    this.saved.add(document);
    return false;
  }

  /** Notes which of the open documents are on the disk, and which file each of them is. */
  locateDocuments(): void {
    const present = this.documents.uris.filter(uri => !this.hasLeftDisk(uri));
    this.openByIdentity = new Map(present.sort().map(uri => [realUri(uri), uri]));
  }

  private readDisk(uri: string): string {
    const path = diskPath(uri);
    if (path === undefined) throw new Refusal('it is neither open nor on a disk');
    return this.disk.read(path);
  }
}
