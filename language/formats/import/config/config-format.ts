/** A way of writing router configs. */
import type { Statement } from '../statements.js';
import type { Line } from '../terminal-text.js';

export interface ConfigFormat {
  syntax: 'ios' | 'junos';
  recognises(lines: readonly Line[], file: { hasDump: boolean }): boolean;
  statements(file: string, lines: readonly Line[]): Statement[];
}
