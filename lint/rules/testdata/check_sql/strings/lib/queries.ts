export const COLUMNS = ["id", "name"].join(", ");
export const BY_ID = `select ${COLUMNS} from users where id = $1`;
export const QUERIES = { all: "select id from users", teams: "select title from teams" } as const;
export const TABLE = "users";
export default "select 1 from teams";

export function page(size: number) {
  return ` limit ${size}`;
}
