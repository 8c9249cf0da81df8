export { checkedShape } from "./check_literals.ts";
export { type Inference, inferStatement } from "./infer_statement.ts";
export type { ColumnUse } from "./parameter_columns.ts";
export type { ParameterUse } from "./parameters.ts";
export {
  unionOfShapes,
  unionOfTypes,
  widenShape,
  withNullElements,
} from "./shapes.ts";
export { withImpliedIndex } from "./unique_indexes.ts";
