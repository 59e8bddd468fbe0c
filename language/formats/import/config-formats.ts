/** The config formats, in the order in which a file is tried against them. */
import type { ConfigFormat } from './config/config-format.js';
import { iosStatements, looksLikeIos } from './ios-syntax.js';
import { junosStatements, looksLikeJunos } from './junos-syntax.js';

/** A `Task` cannot wait, so the vendors' code is loaded before the import starts. */
export function loadConfigFormats(): Promise<ConfigFormat[]> {
  return Promise.resolve([
    { syntax: 'junos', recognises: looksLikeJunos, statements: junosStatements },
    {
      syntax: 'ios',
      recognises: (lines, { hasDump }) =>
        looksLikeIos(lines) && (!hasDump || lines.some(line => line.text.startsWith('router '))),
      statements: iosStatements,
    },
  ]);
}
