import { SetupError } from "@safeql/core/internal/describe";
import type { Plugin } from "@safeql/plugin-utils";
import type { SchemaInput } from "../input/schema_input.ts";
import { withoutPassword } from "./connection_problem.ts";
import type { ServerAddress } from "./server_address.ts";

type Hook = "createConnection" | "migrate";

export type PluginWith<Name extends Hook> =
  & Plugin
  & Required<Pick<Plugin, Name>>;

/** The last plugin that has the hook. */
export async function findPlugin<Name extends Hook>(
  input: SchemaInput,
  hook: Name,
): Promise<PluginWith<Name> | undefined> {
  const plugins = await input.loadPlugins();
  return plugins.findLast((plugin) => plugin[hook]) as PluginWith<Name>;
}

/** What a hook threw, under the plugin's name and without passwords. */
export function hookFailure(
  plugin: Plugin,
  hook: Hook,
  error: unknown,
  address?: ServerAddress,
): SetupError {
  const { message, code } = Object(error) as Record<string, unknown>;
  const cause = withoutPassword(String(message || code || error), address);
  return new SetupError(
    `Plugin "${plugin.name}" failed in ${hook}: ${cause}`,
    undefined,
    plugin.name,
  );
}
