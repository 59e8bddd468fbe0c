/** A file's structure, from its syntax alone: symbols and what can be folded. */
import { Scanner } from '../syntax/scanner.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  childrenOf,
  descendants,
  isBody,
  type Declaration,
  type Located,
  type Name,
  type TreeNode,
} from '../syntax/tree.js';

export interface OutlineItem {
  /** The keyword that declares it. */
  key: string;
  name: string;
  extent: Located;
  selection: Located;
  children: OutlineItem[];
}

function titleOf(
  node: Declaration | (TreeNode & { key: string; name?: Name }),
): { name: string; at: Located } | undefined {
  if ('a' in node)
    return {
      name: `${node.a.value} -- ${node.b.value}${node.name ? ` as ${node.name.value}` : ''}`,
      at: { start: node.a.start, end: node.b.end },
    };
  const name = 'path' in node ? node.path : node.name;
  if (name) return { name: name.value.trim() === '' ? `"${name.value}"` : name.value, at: name };
  return node.key === 'network'
    ? { name: node.key, at: { start: node.start, end: node.start + node.key.length } }
    : undefined;
}

const NESTED = ['Peer', 'PeerSet', 'PeerLink', 'Service'];

export function outline({ chunks }: SourceFile): OutlineItem[] {
  return chunks.flatMap(({ offset, parsed }) => {
    const shift = ({ start, end }: Located): Located => ({
      start: offset + start,
      end: offset + end,
    });
    const item = (node: TreeNode & { key: string }): OutlineItem[] => {
      const title = titleOf(node);
      const children = childrenOf(node)
        .filter(isBody)
        .flatMap(body => body.settings)
        .filter(setting => NESTED.includes(setting.$type))
        .flatMap(item);
      return title
        ? [
            {
              key: node.key,
              name: title.name,
              extent: shift(node),
              selection: shift(title.at),
              children,
            },
          ]
        : [];
    };
    return parsed.declarations.flatMap(item);
  });
}

export interface Fold {
  startLine: number;
  endLine: number;
  kind?: 'comment';
}

export function folds({ chunks, lines, text }: SourceFile): Fold[] {
  const line = (offset: number): number => lines.position(offset).line;
  const found: Fold[] = [];
  for (const { offset, parsed } of chunks) {
    for (const declaration of parsed.declarations.filter(
      ({ start, end }) => line(offset + start) < line(offset + end),
    )) {
      // The line with the closing brace stays in sight.
      for (const body of [...descendants(declaration)].filter(isBody))
        found.push({ startLine: line(offset + body.start), endLine: line(offset + body.end) - 1 });
    }
  }
  for (const scanner = new Scanner(text); scanner.next() !== 'end';) {
    if (scanner.kind !== 'comment' || !scanner.firstOnLine) continue;
    const last = found.at(-1);
    if (last?.kind === 'comment' && last.endLine === line(scanner.start) - 1)
      last.endLine = line(scanner.end);
    else
      found.push({ startLine: line(scanner.start), endLine: line(scanner.end), kind: 'comment' });
  }
  return found.filter(fold => fold.endLine > fold.startLine);
}
