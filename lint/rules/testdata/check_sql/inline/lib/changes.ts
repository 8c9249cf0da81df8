import { Base } from "../changing.ts";
import { sql } from "./db.ts";
import { shared } from "./parts.ts";

shared.column = sql`nick`;
export class Derived extends Base {
  override label = () => sql`nick`;
}
