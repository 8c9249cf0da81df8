/**
 * Names that no function can take: JavaScript's own, those that cannot start a type in TypeScript, and the
 * globals that generated code uses. A module that exports `then` would pass for a promise when imported.
 */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch then this throw true try typeof var void
  while with yield
  infer keyof readonly unique undefined NaN Infinity globalThis require exports
  Date Error Float32Array Int32Array JSON Object Promise Record Uint8Array`
    .split(/\s+/),
);

/** Whether text can follow a dot in JavaScript. */
export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text) &&
    !/[\p{Cf}\u30fb\uff65]/u.test(text);
}

/** `PostTags` for `post_tags`, `post-tags` or `POST TAGS`. It may be empty, or start with a digit. */
export function pascalCase(text: string): string {
  const words = text.normalize().match(
    /(?:(?=\p{ID_Continue})[\p{L}\p{M}\p{N}])+/gu,
  );
  return (words ?? []).map((word) =>
    (word === word.toUpperCase() ? word.toLowerCase() : word)
      .replace(/^./u, (first) => first.toUpperCase())
  ).join("");
}

/** The nearest thing to `name` that can be declared. */
export function declarable(name: string): string {
  if (RESERVED.has(name)) return `${name}_`;
  return isIdentifierName(name) ? name : `_${name}`;
}

/** The function that a file name, or a label that is no identifier, stands for. */
export function functionNameOf(text: string): string {
  return declarable(
    pascalCase(text).replace(/^./u, (first) => first.toLowerCase()) || "query",
  );
}
