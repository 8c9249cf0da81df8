/**
 * Never called. It puts the packages that only the engines' worker imports into the plugin's own module
 * graph, so that Deno resolves them before any rule runs. Left to the worker, resolving a package that
 * `deno.lock` lacks waits on work that Deno began on the plugin's thread, which is blocked on the worker.
 */
export function importWorkerPackages(): Promise<unknown> {
  return Promise.all([
    import("@electric-sql/pglite"),
    import("@electric-sql/pglite-pgvector"),
    import("postgres"),
    import("sqlite3-parser"),
  ]);
}
