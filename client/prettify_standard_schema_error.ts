interface Issue {
  readonly message: string;
  readonly path?:
    | ReadonlyArray<PropertyKey | { readonly key: PropertyKey }>
    | undefined;
}

/**
 * The issues of a Standard Schema result as text, each with the path of its value; null if it has none.
 *
 * ```ts
 * const issues = [{ message: "Expected a string", path: ["tags", 0] }];
 * prettifyStandardSchemaError({ issues }); // "✖ Expected a string → at tags[0]"
 * ```
 */
export function prettifyStandardSchemaError(result: unknown): string | null {
  const issues = (result as { issues?: readonly Issue[] } | null)?.issues;
  if (!Array.isArray(issues) || issues.length === 0) return null;
  // ArkType's lists are subclasses of Array that `map` cannot rebuild.
  return Array.from(issues, ({ message, path }: Issue) => {
    const place = Array.from(path ?? [], printStep).join("").replace(/^\./, "");
    return place ? `✖ ${message} → at ${place}` : `✖ ${message}`;
  }).join("\n");
}

function printStep(step: PropertyKey | { key: PropertyKey }): string {
  const key = typeof step === "object" ? step.key : step;
  if (typeof key !== "string") return `[${String(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key)
    ? `.${key}`
    : `[${JSON.stringify(key)}]`;
}
