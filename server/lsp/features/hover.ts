import { MarkupKind, type Hover, type HoverParams } from 'vscode-languageserver';
import type { Call } from '../call.js';
import { plainText } from './plain-text.js';

export function hover(call: Call, { position }: HoverParams): Hover | undefined {
  const found = call.analysis().hover({ file: call.file, position });
  if (!found) return undefined;
  const { range, markdown } = found;
  if (call.abilities.markdownHovers) {
    return { range, contents: { kind: MarkupKind.Markdown, value: markdown } };
  }
  return { range, contents: { kind: MarkupKind.PlainText, value: plainText(markdown) } };
}
