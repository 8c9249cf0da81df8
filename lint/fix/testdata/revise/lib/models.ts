export type TeamId = number & { readonly brand: "Team" };
export type PostId = number & { readonly brand: "Post" };
export type Kind = "a" | "b";
export type Note = { by: string };
export interface Person {
  id: number;
}
export type Tag = <T>(text: TemplateStringsArray, ...values: unknown[]) => T;
export declare const sql: Tag, rows: Tag, loose: Tag;
export declare const db: { query<T>(text: string): { rows: T[] } };
