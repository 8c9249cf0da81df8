import type { FieldTransform } from "../config/connection.ts";

const camel = (name: string) =>
  name.replace(/(?<!^)_(.)/gsu, (_, next: string) => next.toUpperCase());

const snake = (name: string) =>
  name.replace(/(?<=[^_])(?=[A-Z])/g, "_").toLowerCase();

const TRANSFORMS: Record<FieldTransform, (name: string) => string> = {
  "camel": camel,
  "pascal": (name) => camel(name).replace(/^./su, (c) => c.toUpperCase()),
  "snake": snake,
  "screaming snake": (name) => snake(name).toUpperCase(),
};

/** A column's name as a driver that changes case reports it. */
export function transformFieldName(
  name: string,
  transform: FieldTransform | undefined,
): string {
  return transform ? TRANSFORMS[transform](name) : name;
}
