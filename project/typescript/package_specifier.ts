/** `postgres`, `npm:postgres@3/types` or `jsr:@scope/name@^1`, in its parts. */
export interface PackageSpecifier {
  registry?: "npm" | "jsr";
  name: string;
  range?: string;
  /** Empty, or starting with a slash. */
  subpath: string;
}

const SPECIFIER =
  /^(?:(npm|jsr):\/?)?((?:@[^/:]+\/)?[^/@:.#][^/@:]*)(?:@([^/]*))?(\/.*)?$/;

export function parsePackageSpecifier(
  text: string,
): PackageSpecifier | undefined {
  const [, registry, name, range, subpath = ""] = SPECIFIER.exec(text) ?? [];
  return name === undefined
    ? undefined
    : { registry: registry as "npm" | "jsr", name, range, subpath };
}
