import { Layout } from "./layout.ts";

export type TreeValue = TreeNode | TreeValue[] | string | null;

/**
 * A node of Postgres's analysed tree. Versions add and drop fields, so each is read by name, and one
 * that is missing reads as empty.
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
    return index === undefined ? null : this.values[index];
  }

  /** Whether the node has the field at all, be it empty or not. */
  prints(field: string): boolean {
    return this.layout.indexes.has(field);
  }

  has(field: string): boolean {
    return this.get(field) !== null;
  }

  text(field: string): string {
    const value = this.get(field);
    return typeof value === "string" ? value : "";
  }

  number(field: string): number {
    return Number(this.text(field));
  }

  flag(field: string): boolean {
    return this.get(field) === "true";
  }

  child(field: string): TreeNode | undefined {
    const value = this.get(field);
    return value instanceof TreeNode ? value : undefined;
  }

  list(field: string): TreeValue[] {
    const value = this.get(field);
    return Array.isArray(value) ? value : [];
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

export function nodesIn(list: TreeValue): TreeNode[] {
  return Array.isArray(list)
    ? list.filter((item) => item instanceof TreeNode)
    : [];
}
