import type { SqlTool } from "@safeql/core/internal/config";
import { atlas } from "./atlas.ts";
import { drizzle } from "./drizzle.ts";
import { flyway } from "./flyway.ts";
import { graphileMigrate } from "./graphile_migrate.ts";
import { liquibase } from "./liquibase.ts";
import { plain } from "./plain.ts";
import { play } from "./play.ts";
import * as small from "./small_tools.ts";
import { sqitch } from "./sqitch.ts";
import type { Tool } from "./tool.ts";
import { wrangler } from "./wrangler.ts";

/**
 * In the order in which they are tried. One tool may write files for another to apply, so first come
 * those that only apply, and last those that are known only from a manifest nearby.
 */
export const TOOLS: Record<SqlTool, Tool> = {
  sqitch,
  "graphile-migrate": graphileMigrate,
  liquibase,
  flyway,
  dbmate: small.dbmate,
  goose: small.goose,
  "sql-migrate": small.sqlMigrate,
  tern: small.tern,
  mybatis: small.mybatis,
  play,
  postgrator: small.postgrator,
  wrangler,
  supabase: small.supabase,
  drizzle,
  prisma: small.prisma,
  diesel: small.diesel,
  sqlx: small.sqlx,
  "golang-migrate": small.golangMigrate,
  atlas,
  plain,
};
