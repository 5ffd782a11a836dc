/** Tests that are known by their place, such as `TestParse › #12`, get other ids when a patch adds a row above them. */
import type { TestResult, TestRun } from './types';

const tableOf = ({ id }: TestResult) => id.replace(/ \(\d+\)$/, '').replace(/\d+/g, '0');

function tablesOf({ tests }: TestRun): Map<string, TestResult[]> {
  const tables = new Map<string, TestResult[]>();
  for (const test of tests) {
    const key = `${test.file}\n${tableOf(test)}`;
    if (!tables.has(key)) tables.set(key, []);
    tables.get(key)?.push(test);
  }
  return tables;
}

/** Null unless the rows are the old ones, faring as they did and in their order, with more between them. */
function realigned(old: TestResult[], rows: TestResult[]): Map<TestResult, string> | null {
  const statuses = new Map(rows.map(({ id, status }) => [id, status]));
  const isShifted =
    old.every(({ id }) => statuses.has(id)) && old.some(({ id, status }) => statuses.get(id) !== status);
  if (rows.length <= old.length || !isShifted) return null;
  let next = 0;
  const idOf = (row: TestResult) => (old[next]?.status === row.status && old[next++]?.id) || `${row.id} (new)`;
  const ids = new Map(rows.map((row) => [row, idOf(row)]));
  return next === old.length ? ids : null;
}

/**
 * Gives such rows of `run` the ids that they have in `reference`, which ran the old tests on the same code. Otherwise a
 * row that has always failed, or is skipped, would be held against the row whose number it takes.
 */
export function inOldPlaces<Result extends TestRun>(run: Result, reference: TestRun): Result {
  const old = tablesOf(reference);
  const ids = new Map([...tablesOf(run)].flatMap(([key, rows]) => [...(realigned(old.get(key) ?? [], rows) ?? [])]));
  return ids.size === 0 ? run : { ...run, tests: run.tests.map((test) => ({ ...test, id: ids.get(test) ?? test.id })) };
}
