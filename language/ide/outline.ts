/** A file's symbols, from its syntax alone. */
import type { SourceFile } from '../syntax/source-file.js';
import {
  childrenOf,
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
