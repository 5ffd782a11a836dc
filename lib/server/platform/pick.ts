type Shown<Value> = Value extends Date ? string : Value;

const shown = (value: unknown) => (value instanceof Date ? value.toISOString() : value);

/** The named columns of a row and no others, so that a new column stays private until a view names it. Times are in ISO 8601. */
export const pick = <Row, Key extends keyof Row>(row: Row, ...keys: Key[]) =>
  Object.fromEntries(keys.map((key) => [key, shown(row[key])])) as { [Each in Key]: Shown<Row[Each]> };
