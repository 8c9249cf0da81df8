export declare function sql<T>(strings: TemplateStringsArray, ...values: unknown[]): T;
export type Title = { title: string };
export const byId = sql`order by id`;
export const load = async () => [{ id: 1, done: true }];
