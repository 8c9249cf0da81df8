import { Layout } from "./layout.ts";
import { UnreadableTree } from "./unreadable_tree.ts";

export type TreeValue = TreeNode | TreeValue[] | string | null;

/**
 * A node of Postgres's analysed tree. Versions add and drop fields, so each is read by name. To read
 * one that is missing, or that holds another kind of value, throws `UnreadableTree`: taken for false
 * or empty, it could narrow a type.
 */
export class TreeNode {
  /** `type` is in capitals, as in `OPEXPR`. `values` are in the order of `layout`. */
  constructor(
    readonly type: string,
    public layout: Layout = new Layout(),
    readonly values: TreeValue[] = [],
  ) {}

  get(field: string): TreeValue {
    const index = this.layout.indexes.get(field);
    if (index !== undefined) return this.values[index];
    throw new UnreadableTree(`${this.type} has no field ${field}`);
  }

  /** Whether the node has the field at all, be it empty or not. */
  prints(field: string): boolean {
    return this.layout.indexes.has(field);
  }

  /** Whether the field is not empty. */
  has(field: string): boolean {
    return this.get(field) !== null;
  }

  text(field: string): string {
    const value = this.get(field) ?? "";
    return typeof value === "string" ? value : misread(this, field);
  }

  number(field: string): number {
    const value = Number(this.text(field) || NaN);
    return Number.isNaN(value) ? misread(this, field) : value;
  }

  flag(field: string): boolean {
    const value = this.get(field);
    return value === "true" || value !== "false" && misread(this, field);
  }

  child(field: string): TreeNode | undefined {
    return this.has(field) ? this.requiredChild(field) : undefined;
  }

  requiredChild(field: string): TreeNode {
    const value = this.get(field);
    return value instanceof TreeNode ? value : misread(this, field);
  }

  list(field: string): TreeValue[] {
    const value = this.get(field) ?? [];
    return Array.isArray(value) ? value : misread(this, field);
  }

  children(field: string): TreeNode[] {
    return nodesIn(this.list(field));
  }

  texts(field: string): string[] {
    return this.list(field).map((item) => typeof item === "string" ? item : "");
  }

  /** A list of integers or OIDs, which starts with a letter that says which. */
  numbers(field: string): number[] {
    return this.texts(field).slice(1).map(Number);
  }

  /** A copy with one field changed. */
  with(field: string, value: TreeValue): TreeNode {
    const { type, layout, values } = this;
    const index = layout.indexes.get(field);
    return index === undefined
      ? new TreeNode(type, layout.extended(field), [...values, value])
      : new TreeNode(type, layout, values.with(index, value));
  }

  /** This node and those below it, leaving out the ones for which `skip` holds and all that they hold. */
  descendants(skip?: (node: TreeNode) => boolean): TreeNode[] {
    const found: TreeNode[] = [];
    const pending: TreeValue[] = [this];
    for (const value of pending) {
      if (Array.isArray(value)) {
        for (const item of value) pending.push(item);
      } else if (value instanceof TreeNode && !skip?.(value)) {
        found.push(value);
        for (const item of value.values) {
          if (typeof item === "object") pending.push(item);
        }
      }
    }
    return found;
  }
}

function misread({ type }: TreeNode, field: string): never {
  throw new UnreadableTree(`${type} has an unknown kind of ${field}`);
}

export function nodesIn(list: TreeValue): TreeNode[] {
  return Array.isArray(list)
    ? list.filter((item) => item instanceof TreeNode)
    : [];
}
