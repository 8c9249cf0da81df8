import type { Gap } from "../gaps/gap.ts";

/** What a hosted Postgres has before a project's first migration. */
export interface PlatformSchema {
  searchPath: string[];
  /** Each is run as one query. */
  scripts: string[];
  /** The schemas that it owns. A project may have dumped parts of them into its migrations. */
  schemas: string[];
  /** Its roles, extensions and publications, which a project may create again. */
  names: string[];
  /** What it has besides, and we do not declare. */
  gap: Gap;
}
