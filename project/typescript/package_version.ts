import { dirname, join } from "node:path";
import { foldersUpFrom } from "../files/find_config.ts";
import { asRecord, asStrings, type Inputs, readManifest } from "./manifests.ts";
import { resolveImport } from "./resolve_import.ts";

/** The major version of the package that an import leads to: as it is installed, or else as it is asked for. */
export function majorVersion(
  specifier: string,
  importer: string,
  inputs: Inputs,
): number | undefined {
  const target = resolveImport(specifier, importer, inputs);
  const named = target.kind === "package" ? target.specifier : undefined;
  if (!named) return majorIn(/@v?([^/]+)/.exec(specifier)?.[1]);
  if (named.range) return majorIn(named.range);
  let wanted: string | undefined;
  for (const folder of foldersUpFrom(dirname(importer))) {
    const path = join(folder, "node_modules", named.name, "package.json");
    const [installed] = asStrings(readManifest(path, inputs)?.json.version);
    if (installed) return majorIn(installed);
    const json = readManifest(join(folder, "package.json"), inputs)?.json;
    wanted ??= asStrings(
      [json?.dependencies, json?.devDependencies]
        .map((list) => asRecord(list)[named.name]),
    )[0];
  }
  return majorIn(wanted?.replace(/^npm:.+@/, ""));
}

/** Nothing for a range that spans majors, or a tag such as `latest`. */
function majorIn(range: string | undefined): number | undefined {
  const major = /^[\^~=v]?(\d+)[\w.+*-]*$/.exec(range ?? "")?.[1];
  return major === undefined ? undefined : Number(major);
}
