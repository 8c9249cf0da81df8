import type { OutputSettings } from "../syntax/settings.ts";
import { literal } from "../syntax/literals.ts";
import { ModuleScope } from "../syntax/module_scope.ts";

/** `index.ts`. `modules` are the paths of the query modules from its folder, with forward slashes. */
export function indexModule(
  modules: string[],
  settings: OutputSettings,
): string {
  const lines = ["tables.ts", ...modules.toSorted()].map((path) => {
    const specifier = `./${path.replace(/\.ts$/, settings.importExtension)}`;
    return `export * from ${literal(specifier)};`;
  });
  return new ModuleScope(settings, []).finish([lines.join("\n")]);
}
