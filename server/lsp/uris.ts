/** In the server, a file's name is its URI, in one spelling. */
import { posix } from 'node:path';
import { URI, Utils } from 'vscode-uri';
import { realPath } from '../read-files.js';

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

/** With links followed, so the same for two names of one file. */
export function realUri(uri: string): string {
  const path = diskPath(uri);
  return path === undefined ? uri : fileUri(realPath(path));
}

/** Whether `uri` is `place` itself, or lies in that folder. */
export function isWithin(uri: string, place: string): boolean {
  return uri === place || uri.startsWith(place.endsWith('/') ? place : `${place}/`);
}

export function parentUri(uri: string): string {
  return Utils.dirname(URI.parse(uri)).toString();
}

export function joinUri(folder: string, path: string): string {
  return Utils.resolvePath(URI.parse(folder), path).toString();
}

/** Undefined if none leads there, as from one Windows drive to another. */
export function relativePath(folder: string, uri: string): string | undefined {
  const from = URI.parse(folder);
  const to = URI.parse(uri);
  const volumeOf = ({ scheme, authority, path }: URI): string =>
    [scheme, authority, /^\/[a-z]:/i.exec(path)?.[0]].join();
  return volumeOf(from) === volumeOf(to) ? posix.relative(from.path, to.path) : undefined;
}

/** Imports may be written with either slash, and may name a Windows drive or share. */
export function resolveImport(importer: string, path: string): string {
  const slashed = path.replaceAll('\\', '/');
  if (/^[a-z]:\//i.test(slashed) || slashed.startsWith('//')) return fileUri(slashed);
  return Utils.resolvePath(Utils.dirname(URI.parse(importer)), slashed).toString();
}
