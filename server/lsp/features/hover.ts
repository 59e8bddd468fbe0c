import { MarkupKind, type Hover, type HoverParams } from 'vscode-languageserver';
import type { Call } from '../call.js';

export function hover(call: Call, { position }: HoverParams): Hover | undefined {
  const found = call.analysis().hover({ file: call.file, position });
  if (!found) return undefined;
  return { range: found.range, contents: { kind: MarkupKind.Markdown, value: found.markdown } };
}
