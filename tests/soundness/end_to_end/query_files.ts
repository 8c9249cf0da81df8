import { parseType, type TsType } from "../../../core/types/mod.ts";
import { listOf } from "../generate/context.ts";
import { MARK } from "../generate/inputs.ts";
import type { Statement } from "./statements.ts";
import { inputName, type Trial } from "./trial.ts";

/** Writes a statement with named parameters. */
export function queryFile({ sql, inputs }: Statement): string {
  // The colon of a slice would make a cast of the parameter's own.
  return sql.replaceAll(":«", ": «").replace(MARK, (_, not = "", number) => {
    const input = inputs.get(Number(number))!;
    const name = `:${inputName(number)}`;
    if (input.form === "rows") {
      return `(${listOf(input.columns)}) values ${name}`;
    }
    const parameter = input.nullable ? `${name}?` : name;
    return input.form === "list" ? `${not}in (${parameter})` : parameter;
  });
}

/** The types that a generated module with no validator declares. */
export function readSignature(
  module: string,
): Pick<Trial, "params" | "row" | "rowCount"> {
  const alias = (name: string): TsType | undefined => {
    const declaration = new RegExp(
      `^  export type ${name} =(.*?);\\n(?=  export|\\})`,
      "ms",
    );
    const [, text] = declaration.exec(module) ?? [];
    if (text === undefined) return undefined;
    const type = parseType(asAnnotation(text));
    if (type.kind === "named") throw new Error(`Cannot read the type ${text}`);
    return type;
  };
  const [returns, suffix] = /Promise<\w+\.Result(.*?)>/.exec(module) ?? [];
  return {
    params: alias("Params") ?? { kind: "object", fields: [] },
    row: alias("Result"),
    rowCount: !returns
      ? "none"
      : suffix === "[]"
      ? "many"
      : suffix
      ? "at most one"
      : "one",
  };
}

/** `parseType` reads a dictionary only as `Record<string, T>`, and no key in brackets. */
function asAnnotation(type: string): string {
  const closers: string[] = [];
  return type.replaceAll('["__proto__"]:', "__proto__:").replace(
    /"(?:[^"\\]|\\.)*"|\{(\s*\[key: string\]:)?|;?\s*(\})/g,
    (token, isDictionary, closes) => {
      if (closes) return closers.pop()!;
      if (token.startsWith('"')) return token;
      closers.push(isDictionary ? ">" : "}");
      return isDictionary ? "Record<string," : "{";
    },
  );
}
