import type { TSESTree } from "@typescript-eslint/types";
import type ts from "typescript";
import type {
  PluginResolvedTarget,
  TypeCheckContext,
  TypeCheckReport,
} from "@safeql/plugin-utils";
import { keyName, memberName, unwrap } from "@safeql/project/internal/syntax";
import { programOf } from "../reading/estree.ts";
import { membersOf } from "../reading/ts_syntax.ts";
import {
  type Difference,
  differences,
  fitsType,
  isObject,
  takesAnything,
} from "./fits_type.ts";
import { type Zod, zodField, zodText } from "./zod_text.ts";

type Row = Extract<PluginResolvedTarget, { kind: "object" }>;

/** Where a schema's type keeps what it takes: in a Standard Schema, and in zod before it was one. */
const INPUT_PATHS = [["~standard", "types", "input"], ["_input"]];

/** Compares a query's row with what its schema takes, which is what matters if the schema transforms it. */
export function checkSchema(
  context: TypeCheckContext,
): TypeCheckReport | undefined {
  const { node, output: row, checker } = context;
  const input = schemaInput(context);
  if (row.kind !== "object" || !input || takesAnything(input, checker)) return;
  // With no rows, nothing meets the schema.
  if (row.value.length === 0) return;
  const members = membersOf(input, checker);
  if (members.length > 1 && fitsType(row, input, checker)) return;

  const object = members.find((member) => isObject(member, checker));
  const found = object ? differences(row.value, object, checker) : [];
  if (object && found.length === 0) return;

  const zod = zodImport(programOf(node));
  const causes = object
    ? found.map((it) => explain(it, row, context)).join("; ")
    : "a row is an object";
  const expected = zodText(row, zod ?? { name: "z", mini: false, quote: '"' });
  const tag = unwrap(node.tag);
  const written = tag.type === "CallExpression"
    ? tag.arguments.at(-1)
    : undefined;
  const schema = written && zod && ownSchema(written, context);
  return {
    message:
      `The schema does not match the query's result: ${causes}. Expected: ${expected}`,
    node: written,
    fix: schema && zod ? fixOf(schema, row, found, zod, context) : undefined,
  };
}

function schemaInput(
  { node, checker, parser }: TypeCheckContext,
): ts.Type | undefined {
  const step = (type: ts.Type | undefined, name: string) => {
    const property = type && checker.getNonNullableType(type).getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  };
  const typeOf = (it: TSESTree.Node): ts.Type =>
    checker.getTypeAtLocation(parser.esTreeNodeToTSNodeMap.get(it));
  const tag = unwrap(node.tag);
  const argument = tag.type === "CallExpression" && tag.arguments.at(-1);
  return [step(typeOf(node), "parser"), argument ? typeOf(argument) : undefined]
    .flatMap((schema) => INPUT_PATHS.map((path) => path.reduce(step, schema)))
    .find(Boolean);
}

function explain(
  difference: Difference,
  row: Row,
  { checker, getComparableString }: TypeCheckContext,
): string {
  const name = JSON.stringify(difference.name);
  switch (difference.kind) {
    case "undeclared":
      return `${name} is not in the schema`;
    case "absent":
      return `${name} is not in the result`;
    case "type": {
      const actual = new Map(row.value).get(difference.name)!;
      return `${name} is ${getComparableString(actual)}, but the schema takes ${
        checker.typeToString(difference.declared)
      }`;
    }
  }
}

function zodImport(program: TSESTree.Program): Zod | undefined {
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration") continue;
    const from = statement.source.value;
    const whole = statement.specifiers.find((it) =>
      it.type !== "ImportSpecifier" || keyName(it.imported, false) === "z"
    );
    if (
      whole && statement.importKind !== "type" &&
      /^(npm:|jsr:@zod\/)?zod([@/]|$)/.test(from)
    ) {
      const quote = statement.source.raw?.startsWith("'") ? "'" : '"';
      return { name: whole.local.name, mini: from.endsWith("mini"), quote };
    }
  }
}

/** The schema's expression, if only this query uses it: in place, or in a constant that is not exported. */
function ownSchema(
  written: TSESTree.Node,
  { sourceCode }: TypeCheckContext,
): TSESTree.CallExpression | undefined {
  if (written.type === "CallExpression") return written;
  if (written.type !== "Identifier") return undefined;
  const name = written.name.replaceAll("$", "\\$");
  const mentions = new RegExp(`(?<![\\w$]|typeof )${name}(?![\\w$])`, "g");
  if (sourceCode.text.match(mentions)?.length !== 2) return undefined;
  const { init } = programOf(written).body
    .flatMap((it) => it.type === "VariableDeclaration" ? it.declarations : [])
    .find(({ id }) => id.type === "Identifier" && id.name === written.name) ??
    {};
  return init?.type === "CallExpression" ? init : undefined;
}

/** Fixes only the fields that differ, so that the others keep their refinements and comments. */
function fixOf(
  schema: TSESTree.CallExpression,
  row: Row,
  found: Difference[],
  zod: Zod,
  { sourceCode }: TypeCheckContext,
): TypeCheckReport["fix"] {
  const shape = shapeOf(schema, zod);
  if (!shape) {
    // Another library's schema, or one built from others, is not ours to rewrite.
    return found.length === 0 &&
        sourceCode.getText(schema).startsWith(`${zod.name}.`)
      ? { node: schema, text: zodText(row, zod) }
      : undefined;
  }
  const properties = new Map(shape.properties.map((it) => [
    it.type === "Property" ? keyName(it.key, it.computed) : undefined,
    it,
  ]));
  const mendable = found.every(({ kind, name }) =>
    kind === "undeclared" || properties.has(name)
  );
  if (!mendable) return undefined;

  const types = new Map(row.value);
  const field = (name: string): string => zodField(name, types.get(name)!, zod);
  const slice = (from: number, to: number): string =>
    sourceCode.text.slice(from, to);
  const all = shape.properties;
  const [start, end] = shape.range;
  // Each field keeps the space and comments before it.
  const fields = all.flatMap((property, at) => {
    const lead = slice(at ? all[at - 1].range[1] : start + 1, property.range[0])
      .replace(/^(\s*),/, "$1");
    const difference = found.find(({ name }) =>
      properties.get(name) === property
    );
    if (difference?.kind === "absent") return [];
    return [
      lead + (difference ? field(difference.name) : slice(...property.range)),
    ];
  });
  const last = all.at(-1);
  const space = last
    ? /(\r?\n)?[ \t]*$/.exec(slice(start, last.range[0]))![0]
    : "";
  for (const { kind, name } of found) {
    if (kind === "undeclared") fields.push((space || " ") + field(name));
  }
  const tail = last ? slice(last.range[1], end) : " }";
  return { node: shape, text: `{${fields.join(",")}${tail}` };
}

/** The literal in `z.object({ … })`, under any calls such as `.strict()`. */
function shapeOf(
  call: TSESTree.Node,
  zod: Zod,
): TSESTree.ObjectExpression | undefined {
  if (call.type !== "CallExpression") return undefined;
  const { callee, arguments: [first] } = call;
  if (callee.type !== "MemberExpression") return undefined;
  const method = memberName(callee) ?? "";
  if (callee.object.type === "Identifier" && callee.object.name === zod.name) {
    return /object$/i.test(method) && first?.type === "ObjectExpression"
      ? first
      : undefined;
  }
  return /^(strict|strip|readonly|describe|refine|transform)$/.test(method)
    ? shapeOf(callee.object, zod)
    : undefined;
}
