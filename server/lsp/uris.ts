/** In the server, a file's name is its URI, in one spelling. */
import { URI, Utils } from 'vscode-uri';

/** Editors differ in what they escape, and in the case of a drive's letter. */
export function normalUri(uri: string): string {
  return URI.parse(uri).toString();
}

export function fileUri(path: string): string {
  return URI.file(path).toString();
}

export function diskPath(uri: string): string | undefined {
  return uri.startsWith('file:') ? URI.parse(uri).fsPath : undefined;
}

/** Of those that are on a disk. */
export function diskPaths(uris: readonly string[]): string[] {
  return uris.map(diskPath).filter(path => path !== undefined);
}

/** Imports may be written with either slash, and may name a Windows drive or share. */
export function resolveImport(importer: string, path: string): string {
  const slashed = path.replaceAll('\\', '/');
  if (/^[a-z]:\//i.test(slashed) || slashed.startsWith('//')) return fileUri(slashed);
  return Utils.resolvePath(Utils.dirname(URI.parse(importer)), slashed).toString();
}
