import type { TypeOptions, TypeOverride } from "../config/connection.ts";
import { matchesName } from "../config/name_pattern.ts";
import { DIALECTS } from "../sql/dialect.ts";
import {
  alternatives,
  BUILTINS,
  type ConcreteType,
  isBuiltin,
  isNullish,
  type StaticType,
} from "./static_type.ts";

/** Whether an entry of `overrides.types` means the TypeScript type of this name. */
export function overrideNames(override: TypeOverride, name: string): boolean {
  const names = [name, name.replace(/^(?:[\w$]+\.)+/, "")];
  const { parameter, return: result } = typeof override === "string"
    ? { parameter: override, return: override }
    : override;
  return names.some((text) =>
    matchesName(parameter ?? result, text) || result.endsWith(`.${text}`)
  );
}

/** The SQL type for which `overrides.types` says that a type of this name stands. */
export function overriddenSqlType(
  name: string,
  options: TypeOptions,
): string | undefined {
  if (isBuiltin(name) && BUILTINS[name] !== "collection") return undefined;
  return Object.entries(options.overrides.types)
    .find(([, override]) => overrideNames(override, name))?.[0];
}

/** A type that `overrides.types` names is the user's to send. */
export function ownMembers(
  type: StaticType,
  options: TypeOptions,
): ConcreteType[] {
  return alternatives(type, (name) => !!overriddenSqlType(name, options))
    .filter((member) => member.kind !== "alias");
}

/** The cast that tells Postgres what a value of an overridden type, or an array of them, is. */
export function overrideCast(
  type: StaticType,
  options: TypeOptions,
  inArray = false,
): string | undefined {
  if (!DIALECTS[options.dialect].hasTypedParameters) return undefined;
  if (Object.keys(options.overrides.types).length === 0) return undefined;
  const sqlTypeOf = (name: string) => overriddenSqlType(name, options);
  const casts = new Set(
    alternatives(type, (name) => sqlTypeOf(name) !== undefined)
      .filter((member) => !isNullish(member))
      .map((member) => {
        if (member.kind === "alias") return sqlTypeOf(member.name);
        if (member.kind !== "array" || inArray) return undefined;
        const element = overrideCast(member.element(), options, true);
        return element && `${element}[]`;
      }),
  );
  return casts.size === 1 ? [...casts][0] : undefined;
}
