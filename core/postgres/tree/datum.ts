import type { TreeNode } from "./tree_node.ts";

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** A constant's bytes as they lie in the server's memory, which we take to be little-endian. */
export function bytesOf(constant: TreeNode): Uint8Array {
  const numbers = constant.text("constvalue").split(/\s+/).slice(2, -1);
  return new Uint8Array(numbers.map(Number));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A variable-length value without its header, unless it is compressed or the header does not fit. */
export function payloadOf(bytes: Uint8Array): Uint8Array | undefined {
  if (bytes[0] === bytes.length * 2 + 1) return bytes.subarray(1);
  const hasLongHeader = bytes.length >= 4 &&
    viewOf(bytes).getUint32(0, true) === bytes.length * 4;
  return hasLongHeader ? bytes.subarray(4) : undefined;
}

/** Nothing if the database is in another encoding and the text is not ASCII. */
export function textOf(bytes: Uint8Array | undefined): string | undefined {
  try {
    return bytes && UTF8.decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return undefined;
  }
}

/** Nothing if a number cannot hold it. */
export function integerOf(bytes: Uint8Array, size: number): number | undefined {
  if (bytes.length < size) return undefined;
  const view = viewOf(bytes);
  if (size === 2) return view.getInt16(0, true);
  if (size === 4) return view.getInt32(0, true);
  const value = Number(view.getBigInt64(0, true));
  return Number.isSafeInteger(value) ? value : undefined;
}

/** What an array's header says of it. */
export function arrayHeaderOf(
  bytes: Uint8Array,
): { dimensions: number; hasNulls: boolean } | undefined {
  const payload = payloadOf(bytes);
  if (!payload || payload.length < 8) return undefined;
  const view = viewOf(payload);
  return {
    dimensions: view.getInt32(0, true),
    hasNulls: view.getInt32(4, true) !== 0,
  };
}
