import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { Command, Option } from 'commander';
import { BACKTEST_DEPTHS, type BacktestDepth, type BacktestResult } from '@/lib/contracts/backtest';
import { findCases, readCaseList, resolveCase } from '../backtest/cases';
import { describeResults } from '../backtest/describe-results';
import { resultOf } from '../backtest/kept-results';
import { totalsOf } from '../backtest/totals';
import { errorCode, keepStdoutForResults } from '../bootstrap/messages.js';
import { Failure } from '../failure';
import { findCheckout, shown, type Checkout } from '../local/checkout';
import { chooseAgent } from '../local/choose-agent';
import { makeRpFolder } from '../local/issue-folder';
import { NotAReport } from '../local/read-forge-issue';
import { positiveNumber } from '../options';
import { answer, note, oneLine } from '../output';

interface Options {
  json?: boolean;
  verbose?: boolean;
  reproducer?: string;
  cases?: string;
  limit: number;
  until: BacktestDepth;
  minutes: number;
  output?: string;
  force?: boolean;
}

/** Null if they are to be found in the history. */
async function givenCases(here: Checkout, [fix, report]: string[], { cases, reproducer }: Options) {
  if (cases !== undefined && fix === undefined) return readCaseList(here, cases);
  if (cases === undefined && fix && report) return [await resolveCase(here, { fix, report, reproducer }, '.')];
  if (fix === undefined && reproducer === undefined) return null;
  throw new Failure('usage', 'Give a fix commit and its report, or --cases, or neither.');
}

async function outputFolder(here: Checkout, { output }: Options): Promise<string> {
  if (output === undefined) await makeRpFolder(here);
  const folder = output ?? path.join(here.folder, '.rp/backtest');
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new Failure('usage', `${folder} cannot be made a folder: ${errorCode(error)}.`);
  });
  return folder;
}

async function backtest(_fix: unknown, _report: unknown, options: Options, command: Command): Promise<void> {
  keepStdoutForResults();
  const here = await findCheckout();
  const given = await givenCases(here, command.args, options);
  const terms = { ...options, agent: await chooseAgent(here), folder: await outputFolder(here, options) };
  const results: BacktestResult[] = [];
  for await (const one of given ?? findCases(here)) {
    note(`backtest: ${one.name}${given ? `, ${results.length + 1} of ${given.length}` : ''}`);
    try {
      results.push(await resultOf(one, terms));
    } catch (error) {
      if (given || !(error instanceof NotAReport)) throw error;
      note(`  Left out. ${oneLine(error.message)}`);
    }
    if (!given && results.length === options.limit) break;
  }
  if (results.length === 0)
    throw new Failure('no', 'No commit here says “fixes #N” of an issue. Give a fix commit and its report.');
  const totals = totalsOf(results);
  const where = `Each case’s reproducer, suspects and patch are in ${shown(terms.folder)}.`;
  answer(options, { cases: results, totals }, `${describeResults(results, totals)}\n\n${where}`);
}

export const backtestCommand = () =>
  new Command('backtest')
    .description('investigate past bugs with their fixes hidden, and mark the results')
    .argument('[fix]', 'the commit that fixed a bug; with none, commits that say "fixes #N" are found')
    .argument('[report]', 'its report: a file, or an issue’s URL or number')
    .option('--reproducer <file>', 'use this script in place of one written from the report')
    .addOption(new Option('--cases <file>', 'a JSON list of fixes and reports').conflicts('reproducer'))
    .option('--limit <number>', 'how many fixes to find', positiveNumber, 10)
    .addOption(new Option('--until <step>', 'the last step to take').choices(BACKTEST_DEPTHS).default('fix'))
    .option('--minutes <number>', 'give an investigation, or its marking, up after this long', positiveNumber, 30)
    .option('--output <folder>', 'where results are kept (default: .rp/backtest)')
    .option('--force', 'run cases again that have a result')
    .option('--verbose', 'show every command and its output')
    .option('--json', 'print the result as JSON')
    .action(backtest);
