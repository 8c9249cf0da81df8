import { textOf, viewOf } from "./datum.ts";

/** The bits of a container's header, and of each of its entries, in Postgres's `jsonb.h`. */
const COUNT = 0x0fffffff;
const IS_SCALAR = 0x10000000;
const IS_OBJECT = 0x20000000;
const HAS_OFFSET = 0x80000000;
const [STRING, NUMERIC, FALSE, TRUE, NULL] = [0, 1, 2, 3, 4];

/** The value of a `jsonb` constant, with zero in the place of every number. */
export function readJsonb(bytes: Uint8Array, start = 0): unknown {
  const view = viewOf(bytes);
  const header = view.getUint32(start, true);
  const count = header & COUNT;
  const entries = header & IS_OBJECT ? count * 2 : count;
  const data = start + 4 + entries * 4;
  const items: unknown[] = [];
  for (let i = 0, from = data; i < entries; i++) {
    const entry = view.getUint32(start + 4 + i * 4, true);
    const to = (entry & HAS_OFFSET ? data : from) + (entry & COUNT);
    items.push(readItem((entry >>> 28) & 7, bytes, from, to));
    from = to;
  }
  if (header & IS_SCALAR) return items[0];
  if (!(header & IS_OBJECT)) return items;
  return Object.fromEntries(
    items.slice(0, count).map((key, i) => [key, items[count + i]]),
  );
}

function readItem(
  kind: number,
  bytes: Uint8Array,
  from: number,
  to: number,
): unknown {
  switch (kind) {
    case STRING:
      return textOf(bytes.subarray(from, to)) ?? "";
    case NUMERIC:
      return 0;
    case FALSE:
    case TRUE:
      return kind === TRUE;
    case NULL:
      return null;
    default:
      return readJsonb(bytes, Math.ceil(from / 4) * 4);
  }
}
