export declare const pool: { query<Row>(...args: unknown[]): Promise<{ rows: Row[] }> };
export declare const strict: typeof pool;
export declare const db: { prepare<Args, Row>(sql: string): any; exec(sql: string): void };
export declare const typed: typeof db;
