/** The past fixes that a backtest runs: given, listed in a file, or found in the history. */
import path from 'node:path';
import { z } from 'zod';
import { ListedCase } from '@/lib/contracts/backtest';
import { LIMITS } from '@/lib/domain/defaults';
import { webUrl } from '@/lib/domain/integrations/forge-address';
import { errorMessage } from '../bootstrap/messages.js';
import { Failure } from '../failure';
import { at, requireRepository, type Checkout } from '../local/checkout';
import { askGit, git } from '../local/git';
import { readText } from '../read-input';
import { readReport, readReproducer } from '../report-input';
import { closedIssues, LOG_FORMAT } from './closed-issues';

export interface BacktestCase {
  name: string;
  checkout: Checkout;
  fix: string;
  parent: string;
  /** Its text, or the URL or number of an issue that is yet to be read. */
  report: { text: string } | { issue: string };
  script: string | null;
  regression: boolean;
}

const MAX_COMMITS_READ = 5000;

async function repositoryAt(top: string): Promise<Checkout> {
  if ((await askGit('/', ['-C', top, 'rev-parse', '--git-dir'])) === null)
    throw new Failure('usage', `${top} is not a git repository.`);
  return { ...at(top, top), isRepository: true, head: null };
}

/** Checks all that can be checked before anything runs. Paths start at `folder`. */
export async function resolveCase(here: Checkout, listed: ListedCase, folder: string): Promise<BacktestCase> {
  const checkout = listed.repo === undefined ? here : await repositoryAt(path.resolve(folder, listed.repo));
  requireRepository(checkout);
  const commitOf = (name: string) =>
    askGit(checkout.top, ['rev-parse', '--verify', '--end-of-options', `${name}^{commit}`]);
  const fix = await commitOf(listed.fix);
  if (!fix) throw new Failure('notFound', `${checkout.top} has no commit ${listed.fix}.`);
  const parent = await commitOf(`${fix}^`);
  if (!parent)
    throw new Failure('usage', `The commit ${listed.fix} has no parent here. In a shallow clone, fetch more history.`);

  const isIssue = /^#?\d+$/.test(listed.report) || webUrl(listed.report);
  const report = isIssue
    ? { issue: listed.report }
    : { text: await readReport([], path.resolve(folder, listed.report)) };
  const reproducer = listed.reproducer && path.resolve(folder, listed.reproducer);
  const script = (await readReproducer({ reproducer })) ?? null;
  const name = listed.name ?? fix.slice(0, 10);
  return { name, checkout, fix, parent, report, script, regression: listed.regression ?? false };
}

export async function readCaseList(here: Checkout, file: string): Promise<BacktestCase[]> {
  const text = await readText(file, LIMITS.patch);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new Failure('usage', `${file} is not JSON: ${errorMessage(error)}`);
  }
  const { data, error } = z.array(ListedCase).min(1).safeParse(json);
  if (!data) throw new Failure('usage', `${file} is not a list of cases.\n${z.prettifyError(error)}`);
  const cases: BacktestCase[] = [];
  for (const listed of data) {
    const one = await resolveCase(here, listed, path.dirname(file));
    if (cases.some(({ name }) => name === one.name))
      throw new Failure('usage', `${file} has two cases named ${one.name}.`);
    cases.push(one);
  }
  return cases;
}

/** The commits that say which issue they fix, newest first. */
export async function* findCases(here: Checkout): AsyncGenerator<BacktestCase> {
  requireRepository(here);
  if (!here.head) return;
  const range = ['--no-merges', '--min-parents=1', `--max-count=${MAX_COMMITS_READ}`, here.head];
  const log = await git(here.top, ['rev-list', '--no-commit-header', `--format=${LOG_FORMAT}`, ...range]);
  for (const { sha, issue } of closedIssues(log))
    yield resolveCase(here, { name: `issue-${issue}`, fix: sha, report: issue }, here.top);
}
