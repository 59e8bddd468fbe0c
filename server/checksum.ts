/** The comment by which a generated file proves that no one has edited it. */
import { createHash } from 'node:crypto';

interface Seal {
  /** What starts a comment in the file. */
  mark: string;
  /** The checksum goes below the first line that holds this, or else at the end. */
  below?: string;
  /** Says which output the file is, so that a copy of it is not taken for it. */
  origin: string;
}

const DIGITS = 12;
const CHECKSUM_LINE = /^(?:[!#]|\/\/) srtopo checksum (?<content>[\da-f]+)-(?<origin>[\da-f]+)$/;

export function withChecksum(text: string, { mark, below, origin }: Seal): string {
  const checksum = `${mark} srtopo checksum ${contentDigest(text)}-${digest(origin)}\n`;
  const anchor = below === undefined ? -1 : text.indexOf(below);
  const at = anchor < 0 ? text.length : text.indexOf('\n', anchor) + 1;
  return text.slice(0, at) + checksum + text.slice(at);
}

export function hasChecksum(text: string): boolean {
  return checksumIn(text) !== undefined;
}

export function isUntouched(text: string): boolean {
  return checksumIn(text)?.content === contentDigest(text);
}

export function hasOrigin(text: string, origin: string): boolean {
  return checksumIn(text)?.origin === digest(origin);
}

/** But for their checksums. */
export function sayTheSame(a: string, b: string): boolean {
  return contentDigest(a) === contentDigest(b);
}

export function isChecksumLine(line: string): boolean {
  return CHECKSUM_LINE.test(line.trimEnd());
}

function checksumIn(text: string): Partial<Record<string, string>> | undefined {
  const line = linesOf(text).find(isChecksumLine) ?? '';
  return CHECKSUM_LINE.exec(line)?.groups;
}

function contentDigest(text: string): string {
  const content = linesOf(text).filter(line => !isChecksumLine(line));
  return digest(content.join('\n'));
}

/** Without what git and editors change unasked: line ends, trailing spaces and blank lines. */
function linesOf(text: string): string[] {
  const lines = text.split(/[\r\n]/).map(line => line.trimEnd());
  return lines.filter(line => line !== '');
}

function digest(text: string): string {
  return createHash('sha256').update(text.normalize()).digest('hex').slice(0, DIGITS);
}
