import { STAMP } from '../formats/export/files.js';

/** An export's stamp is within this many characters of a file's start. */
const STAMP_REACH = 100;

/** Whether an export wrote the file that has this text. */
export function isExportedText(text: string): boolean {
  return text.slice(0, STAMP_REACH).includes(STAMP);
}
