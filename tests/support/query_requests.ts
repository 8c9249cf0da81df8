import type { DescribeRequest } from "@safeql/core/internal/describe";
import type { QueryFile } from "@safeql/core/internal/query_file";

/** What an engine must be asked about a query file. */
export function requestsOf({ queries }: QueryFile): DescribeRequest[] {
  return queries.flatMap(({ checks }) => checks.map(({ request }) => request));
}
