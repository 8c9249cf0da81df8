import type * as z from "zod/mini";
import { SetupError } from "../errors/setup_error.ts";
import { nearestName } from "../text/nearest_name.ts";

type Path = readonly PropertyKey[];
type Issue = z.core.$ZodIssue;
type Schema = z.core.$ZodType;

/** A mistake in a config, at the key `path`. */
export class ConfigError extends SetupError {
  constructor(readonly path: Path, problem: string) {
    super(`${printPath(path)} ${problem}`);
  }
}

/** Returns the value as the schema reads it, or throws for its first mistake. `at` is the value's own key. */
export function validate<T>(
  schema: z.ZodMiniType<T>,
  value: unknown,
  at: Path,
): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const issue = mostTelling(result.error.issues, []);
  if (issue.code !== "unrecognized_keys") {
    throw new ConfigError([...at, ...issue.path], explain(issue));
  }
  const [key] = issue.keys;
  const known = keysAt(schema, issue.path);
  throw new ConfigError(
    [...at, ...issue.path, key],
    `is not a known key. ${suggest(key, known)}`,
  );
}

/** A misspelt key explains the missing one, and a union's branch of the right type explains the union. */
function mostTelling(issues: Issue[], prefix: Path): Issue {
  const first = issues.find(({ code }) => code === "unrecognized_keys") ??
    issues[0];
  const issue = { ...first, path: [...prefix, ...first.path] } as Issue;
  if (issue.code !== "invalid_union") return issue;
  const rightType = (inner: Issue): boolean =>
    inner.path.length > 0 ||
    (inner.code === "invalid_value"
      ? typeof issue.input === "string"
      : inner.code !== "invalid_type");
  const branch = issue.errors.find((errors) => errors.every(rightType));
  return branch ? mostTelling(branch, issue.path) : issue;
}

function explain(issue: Issue): string {
  if (issue.code === "invalid_value" && typeof issue.input === "string") {
    return `cannot be ${JSON.stringify(issue.input)}. ${
      suggest(issue.input, issue.values.map(String))
    }`;
  }
  const wanted = expected(issue);
  if (wanted.length === 0) return `${issue.message}.`;
  const list = wanted.join(" or ");
  return issue.input === undefined
    ? `is missing. Set it to ${list}.`
    : `must be ${list}, not ${kindOf(issue.input)}.`;
}

function expected(issue: Issue): string[] {
  switch (issue.code) {
    case "invalid_union":
      return [...new Set(issue.errors.flatMap(([first]) => expected(first)))];
    case "invalid_value":
      return issue.values.map((value) => JSON.stringify(value));
    case "invalid_type":
      return [TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`];
    default:
      return [];
  }
}

const TYPE_NAMES: Record<string, string> = {
  array: "an array",
  tuple: "an array",
  object: "an object",
  record: "an object",
  int: "a whole number",
};

/** The value itself is never shown: it may be a URL with a password. */
function kindOf(value: unknown): string {
  if (value === null) return "null";
  return TYPE_NAMES[Array.isArray(value) ? "array" : typeof value] ??
    `a ${typeof value}`;
}

function suggest(given: string, known: string[]): string {
  const nearest = nearestName(given, known);
  if (nearest) return `Did you mean ${JSON.stringify(nearest)}?`;
  return known.length === 0 ? "Remove it." : `Use one of: ${known.join(", ")}.`;
}

/** The keys of the objects that the schema allows at `path`. */
function keysAt(schema: Schema, path: Path): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const [step, ...rest] = path;
  switch (def.type) {
    case "optional":
    case "nullable":
      return keysAt(def.innerType, path);
    case "union":
      return def.options.flatMap((option) => keysAt(option, path));
    case "array":
      return step === undefined ? [] : keysAt(def.element, rest);
    case "record":
      return step === undefined ? [] : keysAt(def.valueType, rest);
    case "tuple":
      return typeof step === "number" ? keysAt(def.items[step], rest) : [];
    case "object":
      if (step === undefined) return Object.keys(def.shape);
      return Object.hasOwn(def.shape, step)
        ? keysAt(def.shape[step as string], rest)
        : [];
    default:
      return [];
  }
}

function printPath(path: Path): string {
  const steps = path.map((step) =>
    typeof step === "string" && /^[\w$-]+$/.test(step)
      ? `.${step}`
      : `[${JSON.stringify(step)}]`
  );
  return steps.join("").replace(/^\./, "") || "The config";
}
