export { HEADER } from "./syntax/header.ts";
export { indexModule } from "./folder/index_module.ts";
export { exportedFunctions, queryModule } from "./query/query_module.ts";
export type { OutputSettings } from "./syntax/settings.ts";
export { tablesModule } from "./folder/tables_module.ts";
