import { type Dialect, placeholder } from "@safeql/core/internal/sql";
import type {
  Place,
  QueryPart,
  StaticType,
  ValuePart,
} from "@safeql/core/internal/template";

/** Makes a query's parts, and keeps the SQL before each, which plugins and helpers go by. */
export class PartWriter {
  /** The query so far, along the branches that lead here. */
  preceding = { sql: "", values: 0 };
  /** Of the text in all branches. */
  length = 0;

  constructor(private readonly dialect: Dialect) {}

  text(sql: string, place: Place, raw?: string): QueryPart {
    const { sql: before, values } = this.preceding;
    this.preceding = { sql: before + sql, values };
    this.length += sql.length;
    return { kind: "text", sql, place, raw };
  }

  value(type: StaticType, place: Place, rest?: Partial<ValuePart>): QueryPart {
    const values = this.preceding.values + 1;
    const sql = placeholder(this.dialect, values);
    this.preceding = { sql: this.preceding.sql + sql, values };
    return { kind: "value", type, place, ...rest };
  }

  /** Each branch follows the same SQL, and what comes next follows the first. */
  branches<In, Out>(items: In[], expand: (item: In) => Out): Out[] {
    const before = this.preceding;
    let after: typeof before | undefined;
    const branches = items.map((item) => {
      this.preceding = before;
      const branch = expand(item);
      after ??= this.preceding;
      return branch;
    });
    this.preceding = after ?? before;
    return branches;
  }
}
