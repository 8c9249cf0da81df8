export interface Query<T> extends Promise<T[]> {
  strings: readonly string[];
  values: unknown[];
}
export type Tag = <T>(strings: TemplateStringsArray, ...values: unknown[]) => Query<T>;
export type Wrapper = <T>(...queries: unknown[]) => Promise<T>;

export declare const sql: Tag;
export declare const loose: Tag;
