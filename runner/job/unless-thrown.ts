/** Undefined if `read` throws, for a caller to whom every failure means the same. */
export function unlessThrown<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
