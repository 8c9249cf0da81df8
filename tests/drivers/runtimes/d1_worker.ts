// Run by workerd: makes the calls that it is sent, on D1 and then on a Durable Object's storage.
import { makeCalls, type Outcome } from "../sqlite_calls.ts";

interface Env {
  DB: {
    prepare(sql: string): {
      bind(...args: unknown[]): { all(): Promise<{ results: unknown[] }> };
    };
  };
  STORE: {
    getByName(name: string): { fetch(request: Request): Promise<Response> };
  };
}

interface State {
  storage: {
    sql: { exec(sql: string, ...args: unknown[]): { toArray(): unknown[] } };
  };
}

export class Store {
  constructor(private readonly state: State) {}

  async fetch(request: Request): Promise<Response> {
    return Response.json(
      await makeCalls(await request.json(), [
        (sql, args) => this.state.storage.sql.exec(sql, ...args).toArray(),
      ]),
    );
  }
}

export default {
  async fetch(request: Request, { DB, STORE }: Env): Promise<Response> {
    const onD1 = await makeCalls(await request.clone().json(), [
      async (sql, args) => (await DB.prepare(sql).bind(...args).all()).results,
    ]);
    const response = await STORE.getByName("store").fetch(request);
    const onStorage: Outcome[][] = await response.json();
    return Response.json([...onD1, ...onStorage]);
  },
};
