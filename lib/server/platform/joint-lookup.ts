import { MOST_TOGETHER, together, type Group } from './together';

/** A filter that is the same statement for any group, and so is planned once. */
export const oneOf = (keys: Group<string>) => ({
  in: Array.from({ length: MOST_TOGETHER }, (_, index) => keys[index] ?? keys[0]),
});

/** Finds a row by a unique column, in one query with the others that are wanted in the same `scope`. */
export function jointLookup<Column extends string, Row extends Record<Column, string>>(
  column: Column,
  find: (keys: { in: string[] }, scope: string) => Promise<Row[]>,
): (key: string, scope?: string) => Promise<Row | undefined> {
  const lookUp = together<{ key: string; scope: string }, Row | undefined>(async ([first, ...rest]) => {
    const rows = await find(oneOf([first.key, ...rest.map(({ key }) => key)]), first.scope);
    return ({ key }) => rows.find((row) => row[column] === key);
  });
  return (key, scope = '') => lookUp(scope, { key, scope });
}
