import pg from "pg";
import { url } from "./setup.ts";

const { Pool } = pg;
export const shared = new Pool({ connectionString: url });
export default shared;

let lazy: pg.Pool | undefined;
export function getPool() {
  return lazy ??= new Pool({ connectionString: url });
}

export async function withClient<T>(work: (it: pg.PoolClient) => Promise<T>) {
  const client = await shared.connect();
  return work(client).finally(() => client.release());
}
