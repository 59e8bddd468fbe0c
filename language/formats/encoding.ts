/** Text files as people save them. */
import { Refusal } from '../model/limits.js';

export interface Encoding {
  name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  bom: boolean;
}

export interface Decoded {
  /** Without a byte-order mark. */
  text: string;
  encoding: Encoding;
}

function detect(bytes: Uint8Array): Encoding {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return { name: 'utf-16le', bom: true };
  if (first === 0xfe && second === 0xff) return { name: 'utf-16be', bom: true };
  // With no mark, UTF-16 shows in the zero byte of each ASCII character.
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number =>
    head.filter((byte, i) => byte === 0 && i % 2 === parity).length / (head.length / 2);
  if (zeros(1) > 0.5 && zeros(0) < 0.05) return { name: 'utf-16le', bom: false };
  if (zeros(0) > 0.5 && zeros(1) < 0.05) return { name: 'utf-16be', bom: false };
  return { name: 'utf-8', bom: first === 0xef && second === 0xbb && third === 0xbf };
}

/** The characters of bytes 0x80 to 0x9f. Some releases of Node decode this encoding as Latin-1, which has controls there. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** A terminal's capture has a few control codes, and Telnet puts a NUL after a carriage return. A binary file has many. */
function isBinary(text: string): boolean {
  const head = text.slice(0, 8000).replaceAll('\r\0', '\r');
  const odd = head.split('').filter(char => char < ' ' && !'\t\n\r\f\b\x1b'.includes(char)).length;
  return odd > Math.max(2, head.length / 50);
}

/** What is not valid UTF-8 is read as Windows-1252, which older Windows editors write. */
export function decode(bytes: Uint8Array): Decoded {
  let encoding = detect(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding.name, { fatal: true }).decode(bytes);
  } catch {
    if (encoding.name !== 'utf-8' || encoding.bom)
      throw new Refusal(`it is not valid ${encoding.name.toUpperCase()} text`);
    encoding = { name: 'windows-1252', bom: false };
    text = new TextDecoder('latin1')
      .decode(bytes)
      .replace(/[\u0080-\u009f]/g, char => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  }
  if (isBinary(text)) throw new Refusal('it is a binary file, not text');
  return { text, encoding };
}

export function encode(text: string, { name, bom }: Encoding): Uint8Array {
  const marked = bom ? `\ufeff${text}` : text;
  if (name === 'utf-8') return new TextEncoder().encode(marked);
  if (name === 'windows-1252')
    return Uint8Array.from(marked, char =>
      WINDOWS_1252.includes(char) ? 0x80 + WINDOWS_1252.indexOf(char) : char.charCodeAt(0),
    );
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let i = 0; i < marked.length; i++)
    view.setUint16(2 * i, marked.charCodeAt(i), name === 'utf-16le');
  return new Uint8Array(view.buffer);
}
