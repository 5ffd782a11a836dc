/** The named columns of a row and no others, so that a new column stays private until a view names it. */
export const pick = <Row, Key extends keyof Row>(row: Row, ...keys: Key[]) =>
  Object.fromEntries(keys.map((key) => [key, row[key]])) as Pick<Row, Key>;
