export * from "./by_name.ts";
export * from "./edits.ts";
export * from "./escaped.ts";
export type * from "./finding.ts";
export * from "./group_by.ts";
export * from "./line_ends.ts";
export * from "./nearest_name.ts";
export * from "./positions.ts";
export * from "./printable.ts";
