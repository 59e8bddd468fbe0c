/** Options' values as inputs, so that a refusal names the flag. */
import type { Input } from '../../language/shapes.js';

export function flagInput(flag: string, text: string | undefined): Input | undefined {
  return text === undefined ? undefined : { label: flag, text };
}

export function flagInputs(flag: string, texts: readonly string[] = []): Input[] {
  return texts.map(text => ({ label: flag, text }));
}
