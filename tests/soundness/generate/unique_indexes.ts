import type { Column, Context, Index, Relation, Scope } from "./context.ts";
import { fill, literal } from "./expression.ts";

/** `@` stands for a column. */
const PARTS: Record<string, string[]> = {
  int: ["@", "@", "@ % 2", "coalesce(@, 0)", "nullif(@, 1)"],
  text: ["@", "lower(@)", "@ || ''", "coalesce(@, '')", "cast(@ as text)"],
};
const PREDICATES = [
  "@ is null",
  "@ is not null",
  "@ = #literal:T",
  "@ <> #literal:T",
  "@ in (#literal:T, #literal:T)",
  "@ > #literal:T",
  "(@ is null or @ = #literal:T)",
];
const COLLATIONS = {
  postgres: ['"C"'],
  sqlite: ["nocase", "nocase", "rtrim", "binary"],
};

/** A unique index that is partial, on an expression, or both. */
export function someIndex(
  { name, columns }: Relation,
  context: Context,
): { index: Index; definition: string } {
  const { random } = context;
  const parts = random.sample(columns.slice(1, 4), random.pick([1, 1, 1, 2]))
    .map((column) => ({ column, form: formOf(column, context) }));
  const column = random.pick(columns);
  const predicate = random.chance(0.65)
    ? { column, form: predicateOf(column, context) }
    : undefined;
  const list = parts.map(({ column, form }) =>
    `(${form.replaceAll("@", column.sql)})${collation(column, context)}`
  );
  const where = predicate?.form.replaceAll("@", column.sql);
  return {
    index: { parts, predicate },
    definition: `on ${name} (${list})${where ? ` where ${where}` : ""}`,
  };
}

/** A condition that picks one row by an index, or only nearly does. */
export function indexCondition(
  { parts, predicate }: Index,
  alias: string,
  others: Scope,
  context: Context,
): string {
  const { random, grammar } = context;
  const read = (form: string, { sql }: Column) =>
    form.replaceAll("@", `${alias}.${sql}`);
  const tests = parts.map(({ column, form }) => {
    const own = random.chance(0.75) ? form : formOf(column, context);
    // An integer's affinity makes '1' and '01' equal.
    const value = grammar.dialect === "sqlite" && random.chance(0.15)
      ? "cast(1 as integer)"
      : random.chance(0.7)
      ? literal(column.type, context)
      : fill("#T", column.type, others, 0, context);
    return `(${read(own, column)}) = ${value}${collation(column, context)}`;
  });
  if (predicate && random.chance(0.85)) {
    const { column, form } = predicate;
    const other = predicateOf(column, context);
    const test = random.pick([form, form, other, `(${form} or ${other})`]);
    tests.push(read(test, column));
  }
  return tests.join(" and ");
}

function formOf({ type }: Column, { random }: Context): string {
  return random.pick(PARTS[type] ?? ["@"]);
}

function predicateOf({ type }: Column, context: Context): string {
  const template = context.random.pick(PREDICATES);
  return template.replaceAll("#literal:T", () => literal(type, context));
}

function collation({ type }: Column, { random, grammar }: Context): string {
  return random.maybe(
    type === "text" ? 0.25 : 0,
    () => ` collate ${random.pick(COLLATIONS[grammar.dialect])}`,
  );
}
