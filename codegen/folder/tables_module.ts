import type {
  RelationDescription,
  Shape,
  ValueType,
} from "@safeql/core/internal/describe";
import { declarable, pascalCase } from "@safeql/core/internal/query_file";
import { rowFields } from "../query/row_type.ts";
import type { OutputSettings } from "../syntax/settings.ts";
import { layOut } from "../syntax/layout.ts";
import { ModuleScope } from "../syntax/module_scope.ts";
import { typeDeclaration } from "../syntax/type_code.ts";

const SUMMARY =
  "// Row types for every table and view in your project's schema.";

/** `tables.ts`. The index exports it beside the `functions`, so no type takes one of their names. */
export function tablesModule(
  relations: RelationDescription[],
  functions: Iterable<string>,
  settings: OutputSettings,
): string {
  const scope = new ModuleScope(settings, functions);
  const names = relations.map(({ schema, name, visible }) =>
    scope.declare(
      declarable(`${visible ? "" : pascalCase(schema)}${pascalCase(name)}Row`),
    )
  );
  const declarations = relations.map(({ columns }, index) => {
    const all = rowFields(
      columns.map(({ name, type }) => ({ name, type: declared(type) })),
      settings,
    );
    // Columns that `casing` would give one name keep their own.
    const fields = all.map((field) =>
      all.some((other) => other !== field && other.name === field.name)
        ? { ...field, name: field.column }
        : field
    );
    return layOut(
      typeDeclaration(names[index], { kind: "object", fields }, scope),
    );
  });
  return scope.finish([
    SUMMARY,
    ...declarations.length > 0 ? declarations : ["export {};"],
  ]);
}

/** A row type gives a column the type that it was declared with, whatever a CHECK allows. */
function declared(type: ValueType): ValueType {
  const widen = (shape: Shape): Shape => {
    if (shape.kind === "union") {
      return { kind: "union", members: shape.members.map(widen) };
    }
    return shape.kind === "literal" && shape.source === "check"
      ? shape.base
      : shape;
  };
  return { ...type, shape: widen(type.shape) };
}
