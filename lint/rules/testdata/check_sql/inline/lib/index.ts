export * from "./models.js";
export * as models from "./models.js";
export { type User as Person } from "./models";
