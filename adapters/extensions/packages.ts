/**
 * Extensions that have a PGlite build which we do not install, and are loaded from the project's copy.
 * pgmq's asks for an older PGlite as its peer, and so would bring a second one.
 */
export const EXTENSION_PACKAGES: ReadonlyMap<string, string> = new Map([
  ["pgmq", "@electric-sql/pglite-pgmq"],
]);
