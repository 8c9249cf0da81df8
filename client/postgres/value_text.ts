import { isPlainObject } from "../query/statement.ts";

/** A value in Postgres's text form, which is right whatever the type of its parameter. */
export function valueText(
  value: unknown,
  dateText: (date: Date) => string = utcText,
): string {
  if (Array.isArray(value)) {
    const elements = Array.from(value, (element) => {
      if (element === null || element === undefined) return "NULL";
      const text = valueText(element, dateText);
      return Array.isArray(element)
        ? text
        : `"${text.replace(/["\\]/g, "\\$&")}"`;
    });
    return `{${elements.join(",")}}`;
  }
  if (value instanceof Date) return dateText(value);
  if (value instanceof Uint8Array) {
    const hex = Array.from(value, (b) => b.toString(16).padStart(2, "0"));
    return `\\x${hex.join("")}`;
  }
  if (!isPlainObject(value)) return String(value);
  // As PGlite writes a bigint for a type that it knows to be JSON.
  return JSON.stringify(
    value,
    (_, it) => typeof it === "bigint" ? `${it}` : it,
  );
}

function utcText(date: Date): string {
  return timestampText(date.getTime(), "Z");
}

/** The process's wall clock, with an offset exact to the second, as zones had before standard time. */
export function localText(date: Date): string {
  const wall = new Date(0);
  wall.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  wall.setUTCHours(
    date.getHours(),
    date.getMinutes(),
    date.getSeconds(),
    date.getMilliseconds(),
  );
  const offset = wall.getTime() - date.getTime();
  const clock = new Date(Math.abs(offset)).toISOString().slice(11, 19);
  const zone = (offset < 0 ? "-" : "+") + clock.replace(/:00$/, "");
  return timestampText(wall.getTime(), zone);
}

/** ISO 8601, but for the year: Postgres takes no sign on it, and has no year 0. */
function timestampText(time: number, zone: string): string {
  const date = new Date(time);
  const year = date.getUTCFullYear();
  const digits = String(year < 1 ? 1 - year : year).padStart(4, "0");
  const rest = date.toISOString().slice(-20, -1);
  return `${digits}${rest}${zone}${year < 1 ? " BC" : ""}`;
}

/**
 * For drivers that encode the types they know and call `toString` for the rest, such as a domain or an
 * array of an enum. The copy is of the same kind, so the driver declares the same type for it, and can
 * still send it as JSON. Without `dates`, a Date is left to the driver.
 */
export function withText(value: unknown, options = { dates: true }): unknown {
  const text = { value: () => valueText(value) };
  const copied = (copy: object) =>
    Object.defineProperty(copy, "toString", text);
  if (Array.isArray(value)) {
    return copied(Array.from(value, (item) => withText(item ?? null, options)));
  }
  if (value instanceof Date && options.dates) {
    return Object.defineProperties(copied(new Date(value)), {
      toISOString: text,
      toJSON: { value: () => value.toJSON() },
    });
  }
  if (value instanceof Uint8Array) return copied(value.subarray());
  // An object's own key of that name is data.
  const plain = isPlainObject(value) && !Object.hasOwn(value, "toString");
  return plain ? copied({ ...value }) : value;
}
