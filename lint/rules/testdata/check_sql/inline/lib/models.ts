export enum Role { Admin = "admin", Member = "member" }
export enum Rank { Admin = "admin", Owner = "owner" }
export enum Level { Low, High }
export type UserId = number & { readonly __brand: "UserId" };
declare const brand: unique symbol;
export type Email = string & { [brand]: true };

export interface Entity { id: number }
export interface User extends Entity {
  name: string;
  nick: string | null;
  age: number | null;
  role: "admin" | "member";
  active: boolean;
  created_at: Date;
}
export namespace Rows {
  export type Name = { name: string };
  export namespace Deep {
    export interface Id { id: number }
  }
}
export default interface Titled { title: string }
export const ROLES = ["admin", "member"] as const;
export const DEFAULTS = { limit: 10, since: new Date(0) };
export function currentUser(): User {
  throw new Error("not signed in");
}
