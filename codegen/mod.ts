export { HEADER } from "./header.ts";
export { indexModule } from "./index_module.ts";
export { exportedFunctions, queryModule } from "./query/query_module.ts";
export type { OutputSettings } from "./settings.ts";
export { tablesModule } from "./tables_module.ts";
