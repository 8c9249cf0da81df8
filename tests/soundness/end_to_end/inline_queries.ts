import { parseType, type TsType } from "../../../core/types/mod.ts";
import type { ScratchProject } from "../../support/scratch_project.ts";
import { listOf } from "../generate/context.ts";
import { type Input, MARK } from "../generate/inputs.ts";
import type { Random } from "../generate/random.ts";
import type { ApplicationGrammar, Type } from "../grammar/grammar.ts";
import type { Tag } from "./drivers.ts";
import type { Statement } from "./statements.ts";
import { functionName, inputName, type Trial } from "./trial.ts";

/** A statement as a function with one line of source. */
export type InlineQuery = Pick<Trial, "index" | "source" | "params">;

/** Writes a statement as a template whose values have declared types. */
export function inlineQuery(
  { index, sql, inputs }: Statement,
  tag: Tag,
  grammar: ApplicationGrammar,
  random: Random,
): InlineQuery {
  const declared = new Map<string, string>();
  const declare = (name: string, type: string): string => {
    if (!declared.has(name)) declared.set(name, type);
    return name;
  };
  const typeOf = (type: Type, nullable: boolean): string => {
    // Now and then it is of another type, which the check must refuse unless it works.
    if (random.chance(0.03)) type = random.pick(Object.keys(grammar.inputs));
    const absent = random.chance(0.15) ? " | undefined" : " | null";
    return random.pick(grammar.inputs[type].declared) +
      (nullable ? absent : "");
  };

  function value(name: string, type: Type): string {
    const { sql } = grammar.types[type];
    // JSON.stringify is declared to give a string, but not for these.
    const hasJson = !/bigint|undefined/.test(declared.get(name)!);
    if (sql === "jsonb" && random.chance(0.3) && hasJson) {
      return `(\${JSON.stringify(${name})}::text::jsonb)`;
    }
    const kind = sql === "jsonb" ? "json" : sql.endsWith("[]") && "array";
    const wrapper = kind && random.chance(0.4) && tag.wrappers?.[kind] || "@";
    return `\${${wrapper.replace("@", name).replace("#", sql.slice(0, -2))}}`;
  }

  function spell(input: Input, name: string, not = ""): string {
    if (input.form === "rows") {
      const { columns } = input;
      const types = columns.map(({ type }) =>
        typeOf(type, random.chance(0.05))
      );
      if (tag.hasHelpers) {
        const fields = columns.map(({ sql }, at) => `${sql}: ${types[at]}`);
        return `\${db(${declare(name, `{ ${fields.join("; ")} }[]`)})}`;
      }
      const values = columns.map(({ sql }, at) =>
        `\${${declare(`${name}$${sql}`, types[at])}}`
      );
      return `(${listOf(columns)}) values (${values.join(", ")})`;
    }
    const type = typeOf(input.type, input.nullable);
    if (input.form === "value") return value(declare(name, type), input.type);
    if (grammar.dialect === "sqlite") {
      return `${not}in (\${${declare(name, type)}})`;
    }
    declare(name, `(${type})[]`);
    if (tag.hasHelpers && random.chance(0.6)) return `${not}in \${db(${name})}`;
    return `${not ? "<> all" : "= any"} (\${${name}})`;
  }

  const template = sql.replace(/[\\`]|\$\{/g, "\\$&").replace(
    MARK,
    (_, not, number) =>
      spell(inputs.get(Number(number))!, inputName(number), not),
  );
  const list = [...declared].map(([name, type]) => `, ${name}: ${type}`);
  const fields = [...declared].map(([name, type]) => ({
    name,
    type: parseType(type),
  }));
  const [before, after] = tag.call;
  return {
    index,
    params: { kind: "object", fields },
    source: `export const ${functionName(index)} = async (db: ${tag.type}${
      list.join("")
    }) => ${before}\`${template}\`${after};`,
  };
}

export function inlineModule(queries: InlineQuery[], tag: Tag): string {
  return [tag.imports, ...queries.map(({ source }) => source)].join("\n");
}

/** The row type that `--fix` gave each query of a module, in order. */
export function readAnnotations(
  project: ScratchProject,
  module: string,
): { source: string; row?: TsType }[] {
  return project.read(module).split("\n").slice(1).map((source) => {
    const [, text] = /\) => \(?await [\w.(]+<(.*?)>(?:\(sql)?`/.exec(source) ??
      [];
    const type = text === undefined ? undefined : parseType(text);
    return { source, row: type?.kind === "array" ? type.element : type };
  });
}
