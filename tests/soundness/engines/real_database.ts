import type { Engine } from "../../../core/describe/mod.ts";
import type { Row } from "../fit/violation.ts";

export type Argument = string | number | bigint | Uint8Array | null;

/** A database that statements are run on, which starts empty. */
export interface RealDatabase extends AsyncDisposable {
  /** Runs a script for good, and says whether it passed. */
  apply(script: string): Promise<boolean>;
  /** Runs a statement and rolls it back. */
  rows(sql: string, args?: Argument[]): Promise<Row[] | Error>;
  /** SafeQL's engine on the schema as it now stands. */
  openEngine(): Promise<Engine>;
  /** Where a driver reaches it, if it is on a server. */
  readonly url?: string;
  /** The scripts that have passed. */
  readonly applied: string[];
}
