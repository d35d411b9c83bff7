// A path names a part of a value. It is the parent's path, a dot and the child's index, as in `0.2.1`.
import { describeValue, type Query } from 'trueline';
import { setOpen, type Item } from './item';
import { marksIn } from './marks';

/** A value from an opened file can have any number of children. */
export const MAX_CHILDREN = 1000;

const MAX_NODES = 3000;
const MAX_HITS = 20;

export interface ValueNode {
  readonly path: string;
  /** The keys that lead to it. */
  readonly keys: readonly string[];
  readonly value: unknown;
}

/** Returns the value and its descendants, breadth first, up to `limit`. */
export function nodesOf(value: unknown, path: string, limit = MAX_NODES): ValueNode[] {
  const nodes: ValueNode[] = [{ path, keys: [], value }];
  for (const node of nodes) {
    const children = describeValue(node.value).children.slice(0, Math.min(MAX_CHILDREN, limit - nodes.length));
    children.forEach(([key, child], at) =>
      nodes.push({ path: `${node.path}.${at}`, keys: [...node.keys, key], value: child }),
    );
  }
  return nodes;
}

export const pathsIn = (value: unknown, path: string): string[] => nodesOf(value, path).map((node) => node.path);

export function isExpandable(value: unknown): boolean {
  const { children, stack } = describeValue(value);
  return children.length > 0 || !!stack;
}

/** Returns the descendants whose key or own text matches the query. */
export function hitsIn(value: unknown, path: string, query: Query): ValueNode[] {
  function isHit({ keys, value }: ValueNode): boolean {
    const key = keys[keys.length - 1];
    const { label } = describeValue(value);
    // A query such as `code:51` matches the two together.
    return key !== undefined && [key, label, `${key}: ${label}`].some((text) => marksIn(query, text).length);
  }
  const hits: ValueNode[] = [];
  for (const node of nodesOf(value, path)) {
    if (isHit(node) && hits.push(node) === MAX_HITS) break;
  }
  return hits;
}

/** The paths that must be open for a node to be seen. */
function pathsTo({ path, keys }: ValueNode): string[] {
  const steps = path.split('.');
  return keys.map((_, up) => steps.slice(0, -1 - up).join('.'));
}

/** Opens the item's values far enough to show each search hit, and picks the first hit. */
export function openHits(item: Item, values: readonly Omit<ValueNode, 'keys'>[], query: Query | undefined): void {
  const hits = query ? values.flatMap(({ value, path }) => hitsIn(value, path, query)) : [];
  setOpen(item, hits.flatMap(pathsTo), true);
  item.selectedPath = hits[0]?.path ?? item.selectedPath;
}
