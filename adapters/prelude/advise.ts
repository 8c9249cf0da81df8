import type { EngineSpec } from "@safeql/core/internal/describe";
import { extensionOf } from "../extensions/extension_of.ts";
import { missingName } from "../gaps/missing_name.ts";

/** Schemas, and a role, that only a Supabase project starts with. */
const SUPABASE =
  /^(?:auth|storage|extensions|realtime|vault|graphql(?:_public)?|supabase_\w+|anon|authenticated|service_role)$/;

/** The connection key that would supply what a Postgres migration failed for want of, as a sentence. */
export function adviceOn(
  message: string,
  { platform }: Pick<EngineSpec, "platform">,
  sql = "",
): string | undefined {
  if (message === "no schema has been selected to create in") {
    return "No schema of the search path exists yet. Check searchPath, or create the schema in a file that setup names.";
  }
  if (/^unrecognized configuration parameter "\w+\./.test(message)) {
    return "If the server sets it, store it with ALTER DATABASE … SET in a file that setup names.";
  }
  const missing = missingName(message);
  if (!missing) return adviceOnSetting(message, sql);
  const { kind, name, qualifier } = missing;
  const owner = kind === "schema" || kind === "role" ? name : qualifier;
  if (!platform && kind !== "column" && SUPABASE.test(owner ?? "")) {
    return `For a Supabase project, set platform: "supabase". Otherwise create it in a file that setup names.`;
  }
  const extension = kind !== "column" &&
    extensionOf(kind === "relation" ? { name: qualifier ?? "" } : missing);
  if (extension) {
    return `It comes from the extension "${extension}". If that is created outside the migrations, create it in a file that setup names${
      qualifier || kind === "schema" ? "" : ", or add its schema to searchPath"
    }.`;
  }
  if (!/^(?:schema|role|relation|type|function|procedure)$/.test(kind)) return;
  return `If it is made outside the migrations, create it in a file that setup names${
    qualifier || kind === "schema" || kind === "role"
      ? ""
      : "; if in another schema, set searchPath"
  }.`;
}

/** With `missing_ok`, an unset setting is null, and the statement fails on what it makes of that. */
function adviceOnSetting(message: string, sql: string): string | undefined {
  const setting = /\bcurrent_setting\s*\(\s*'(\w+\.[\w.]+)'/i.exec(sql)?.[1];
  return setting && !/syntax error/.test(message)
    ? `The statement reads the setting ${setting}. If your application sets that, store it with ALTER DATABASE … SET in a file that setup names.`
    : undefined;
}
