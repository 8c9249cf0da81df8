import { drizzle } from "drizzle-orm/node-postgres";
import { url } from "./setup.ts";

export * from "drizzle-orm";
export * from "./tables.ts";
export const orm = drizzle({ connection: url, casing: "snake_case" });
