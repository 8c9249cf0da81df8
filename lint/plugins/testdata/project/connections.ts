import postgres from "postgres";
import { SQL } from "bun";

export const database = postgres();
export const adults = database`age >= 18`;
export const COLUMNS = ["name", "age"] as const;
export class Store {
  readonly conn = new SQL();
}
