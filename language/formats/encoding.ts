/** Text files as people save them. */
import { Refusal } from '../model/limits.js';

interface Encoding {
  name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  bom: boolean;
}

export interface Decoded {
  /** Without a byte-order mark. */
  text: string;
  encoding: Encoding;
}

/**
 * The characters of bytes 0x80 to 0x9f. Some releases of Node decode this encoding as Latin-1,
 * which has controls there.
 */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const WINDOWS_1252_START = 0x80;

const BYTES_SAMPLED = 400;
const CHARACTERS_SAMPLED = 8000;
const CONTROLS_IN_TEXT = '\t\n\r\f\b\x1b';

export function decode(bytes: Uint8Array): Decoded {
  const decoded = decodeAs(detectEncoding(bytes), bytes);
  if (isBinary(decoded.text)) throw new Refusal('it is a binary file, not text');
  return decoded;
}

function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return { name: 'utf-16le', bom: true };
  if (first === 0xfe && second === 0xff) return { name: 'utf-16be', bom: true };

  // With no mark, UTF-16 shows in the zero byte of each ASCII character.
  const head = bytes.subarray(0, BYTES_SAMPLED);
  const evenZeros = shareOfZeros(head, 0);
  const oddZeros = shareOfZeros(head, 1);
  if (oddZeros > 0.5 && evenZeros < 0.05) return { name: 'utf-16le', bom: false };
  if (evenZeros > 0.5 && oddZeros < 0.05) return { name: 'utf-16be', bom: false };

  return { name: 'utf-8', bom: first === 0xef && second === 0xbb && third === 0xbf };
}

/** Among every second byte, from `start` on. */
function shareOfZeros(bytes: Uint8Array, start: number): number {
  let zeros = 0;
  for (let i = start; i < bytes.length; i += 2) {
    if (bytes[i] === 0) zeros++;
  }
  return zeros / (bytes.length / 2);
}

/** What is not valid UTF-8 is read as Windows-1252, which older Windows editors write. */
function decodeAs(encoding: Encoding, bytes: Uint8Array): Decoded {
  try {
    return { text: new TextDecoder(encoding.name, { fatal: true }).decode(bytes), encoding };
  } catch {
    if (encoding.name !== 'utf-8' || encoding.bom) {
      throw new Refusal(`it is not valid ${encoding.name.toUpperCase()} text`);
    }
    return { text: fromWindows1252(bytes), encoding: { name: 'windows-1252', bom: false } };
  }
}

function fromWindows1252(bytes: Uint8Array): string {
  const latin1 = new TextDecoder('latin1').decode(bytes);
  return latin1.replace(/[\u0080-\u009f]/g, control =>
    WINDOWS_1252.charAt(control.charCodeAt(0) - WINDOWS_1252_START),
  );
}

/**
 * A terminal's capture has a few control codes, and Telnet puts a NUL after a carriage return.
 * A binary file has many.
 */
function isBinary(text: string): boolean {
  const head = text.slice(0, CHARACTERS_SAMPLED).replaceAll('\r\0', '\r');
  const controls = head.split('').filter(char => char < ' ' && !CONTROLS_IN_TEXT.includes(char));
  const tolerated = Math.max(2, head.length / 50);
  return controls.length > tolerated;
}

export function encode(text: string, { name, bom }: Encoding): Uint8Array {
  const marked = bom ? `\ufeff${text}` : text;
  if (name === 'utf-8') return new TextEncoder().encode(marked);
  if (name === 'windows-1252') return Uint8Array.from(marked, windows1252Byte);

  const isLittleEndian = name === 'utf-16le';
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let i = 0; i < marked.length; i++) {
    view.setUint16(2 * i, marked.charCodeAt(i), isLittleEndian);
  }
  return new Uint8Array(view.buffer);
}

function windows1252Byte(char: string): number {
  const place = WINDOWS_1252.indexOf(char);
  return place < 0 ? char.charCodeAt(0) : WINDOWS_1252_START + place;
}
