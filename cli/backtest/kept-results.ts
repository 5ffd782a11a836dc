/** One file for each finished case, by which a backtest goes on where it stopped. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { BACKTEST_DEPTHS, BacktestResult } from '@/lib/contracts/backtest';
import { writeOutput } from '../write-output';
import type { BacktestCase } from './cases';
import { runCase, type Terms } from './run-case';

const readKept = (file: string) =>
  readFile(file, 'utf8')
    .then((text) => BacktestResult.parse(JSON.parse(text)))
    .catch(() => null);

/** The kept result if it is of the same inputs and went at least as deep; else a new one. */
export async function resultOf(one: BacktestCase, terms: Terms & { folder: string; force?: boolean }) {
  const file = path.join(terms.folder, `${one.name}.json`);
  const given = [one.fix, one.report, one.script, terms.minutes, terms.agent];
  const inputs = createHash('sha256').update(JSON.stringify(given)).digest('hex');
  const kept = terms.force ? null : await readKept(file);
  if (kept?.inputs === inputs && BACKTEST_DEPTHS.indexOf(kept.until) >= BACKTEST_DEPTHS.indexOf(terms.until))
    return { ...kept, regression: one.regression };
  const result: BacktestResult = { ...(await runCase(one, terms)), inputs };
  await writeOutput(file, `${JSON.stringify(result, null, 2)}\n`);
  return result;
}
