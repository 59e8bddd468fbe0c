/** The syntax tree as it is kept: Langium's nodes with offsets, without their far heavier concrete tree. */
import type { AstNode } from 'langium';
import type * as ast from './generated/ast.js';

/** Offsets within the node's chunk. */
export interface Located {
  readonly start: number;
  readonly end: number;
}

export type Tree<T> = T extends AstNode
  ? {
      readonly [K in keyof T as K extends '$type' ? K : K extends `$${string}` ? never : K]: Tree<
        T[K]
      >;
    } & Located
  : T extends readonly (infer Item)[]
    ? readonly Tree<Item>[]
    : T;

export type Declaration = Tree<ast.File['declarations'][number]>;
export type Name = Tree<ast.Name>;
export type Num = Tree<ast.Num>;
export type Address = Tree<ast.Address>;

/** The name that a bare or quoted word stands for. */
export function nameValue(spelling: string): string {
  const name = spelling.startsWith('"') ? spelling.slice(1, -1) : spelling;
  return /[\u0080-\uffff]/.test(name) ? name.normalize('NFC') : name;
}

export function detach<T extends AstNode>(node: T, text: string): Tree<T> {
  const { $type } = node;
  const start = node.$cstNode?.offset ?? 0;
  const end = node.$cstNode?.end ?? 0;
  switch ($type) {
    case 'Name':
      return leaf(nameValue(text.slice(start, end)));
    case 'Num':
      return leaf(Number(text.slice(start, end)));
    case 'Address':
      return leaf(text.slice(start, end));
    case 'Text':
      return leaf(text.slice(start + 1, end - 1));
  }
  const copy: Record<string, unknown> = { $type, start, end };
  for (const key in node) {
    if (key.startsWith('$')) continue;
    const value: unknown = node[key];
    if (Array.isArray(value)) copy[key] = value.map((item: AstNode) => detach(item, text));
    else copy[key] = typeof value === 'object' ? detach(value as AstNode, text) : value;
  }
  return copy as Tree<T>;

  function leaf(value: string | number): Tree<T> {
    return { $type, start, end, value } as unknown as Tree<T>;
  }
}

/** Any node of the tree. */
export interface TreeNode extends Located {
  readonly $type: string;
}

export function childrenOf(node: TreeNode): TreeNode[] {
  return Object.values(node)
    .flat()
    .filter((value): value is TreeNode => typeof value === 'object' && value !== null);
}

/** The node and all within it, parents first. */
export function* descendants(node: TreeNode): Generator<TreeNode> {
  yield node;
  for (const child of childrenOf(node)) yield* descendants(child);
}

/** The nodes that hold the character at `offset`, innermost first. */
export function nodesAt(nodes: readonly TreeNode[], offset: number): TreeNode[] {
  const node = nodes.find(({ start, end }) => start <= offset && offset < end);
  return node ? [...nodesAt(childrenOf(node), offset), node] : [];
}

export const isBody = (
  node: TreeNode,
): node is TreeNode & { settings: readonly (TreeNode & { key: string })[] } =>
  node.$type.endsWith('Body');
