import { renderSql } from "@safeql/core/internal/template";
import type { Node } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { reaching } from "./conditions.ts";
import { Evaluator } from "./evaluator.ts";
import { explore, Impossible, Path, type Paths } from "./path.ts";
import type { Fields, Item, Piece, Scope } from "./value.ts";

/** One way that a call's SQL can come out. */
export interface SqlText {
  pieces: Piece[];
  /** The object that holds it, such as `{ text, values }`. */
  config?: Fields;
  /** What comes with it in a batch, as in `[sql, args]`. */
  companion?: Item;
  /** For reading more of the call, on the same path. */
  code: Evaluator;
  scope: Scope;
}

/** The keys under which libraries take the SQL in an object. */
export const TEXT_KEYS: string[] = ["text", "sql", "query"];

/** Every way that an argument's SQL can come out. `read` gets the literals that are part of it. */
export function readTexts(
  argument: Node,
  workspace: Workspace,
  read?: Set<Node>,
): Paths<SqlText> {
  return explore((path) => {
    const code = new Evaluator(workspace, path, read);
    const scope = code.scopeOf(argument);
    return reaching(argument, scope, code, () => {
      const text = sqlIn(code.item(argument, scope), code, scope);
      // A variable that starts empty is not run so.
      if (text.pieces.every((it) => it.kind === "text" && it.sql === "")) {
        throw new Impossible();
      }
      return text;
    });
  });
}

/** One way that an argument's SQL can come out, with a mark for each unknown part. It loads no types. */
export function skimText(argument: Node, workspace: Workspace): string {
  const path = new Path([]);
  path.isSkimming = true;
  const code = new Evaluator(workspace, path);
  const scope = code.scopeOf(argument);
  try {
    const { pieces } = sqlIn(code.item(argument, scope), code, scope);
    return renderSql(pieces, "postgres").sql;
  } catch (error) {
    if (error instanceof Impossible) return "";
    throw error;
  }
}

function sqlIn(item: Item, code: Evaluator, scope: Scope, depth = 0): SqlText {
  const value = item.value();
  if (value.kind === "constant") throw new Impossible();
  if (value.kind === "object") {
    const text = TEXT_KEYS.map((key) => value.fields.get(key)).find(Boolean);
    const pieces = code.pieces(text?.value() ?? value, (text ?? item).place);
    return { pieces, config: value, code, scope };
  }
  if (value.kind !== "list" || depth > 1) {
    return { pieces: code.pieces(value, item.place), code, scope };
  }
  // A list is a batch of statements, unless it is one statement and its values.
  const { items } = value;
  const second = items.length === 2 && items[1].value();
  const isPair = second && items[0].value().kind === "text" &&
    second.kind !== "text" &&
    !(second.kind === "object" && second.fields.has("sql"));
  if (isPair) return { ...sqlIn(items[0], code, scope), companion: items[1] };
  const at = code.path.choose(`${item.node.range[0]}[${depth}]`, items.length);
  return sqlIn(items[at], code, scope, depth + 1);
}
