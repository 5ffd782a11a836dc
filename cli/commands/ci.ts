import { InvalidArgumentError } from 'commander';
import { api } from '@/lib/contracts/api';
import type { CiResult } from '@/lib/contracts/import';
import { LIMITS } from '@/lib/domain/defaults';
import { count } from '@/lib/domain/text/words';
import { Failure } from '../failure';
import { askGit } from '../local/git';
import { answer, note, table } from '../output';
import { readBytes } from '../read-input';
import { openServer, serverCommand, type ServerOptions } from '../remote/connection';
import { findProject, projectOption } from '../remote/find-project';

interface Options extends ServerOptions {
  project?: string;
  commit?: string;
  branch?: string;
  link?: string;
  limit: number;
  start: boolean;
}

/** What GitHub Actions, GitLab, CircleCI, Buildkite and Jenkins say of the run. */
function runOfEnvironment(env: NodeJS.ProcessEnv) {
  const actions =
    env.GITHUB_RUN_ID && `${env.GITHUB_SERVER_URL}/${env.GITHUB_REPOSITORY}/actions/runs/${env.GITHUB_RUN_ID}`;
  const branches = [env.GITHUB_HEAD_REF, env.GITHUB_REF_NAME, env.CI_COMMIT_REF_NAME, env.CIRCLE_BRANCH];
  const commits = [env.GITHUB_SHA, env.CI_COMMIT_SHA, env.CIRCLE_SHA1, env.BUILDKITE_COMMIT, env.GIT_COMMIT];
  return {
    commit: commits.find((commit) => /^[\da-f]{40,64}$/.test(commit ?? '')),
    branch: [...branches, env.BUILDKITE_BRANCH, env.BRANCH_NAME].find(Boolean),
    link: [actions, env.CI_JOB_URL, env.CIRCLE_BUILD_URL, env.BUILDKITE_BUILD_URL, env.BUILD_URL].find((url) =>
      /^https?:/.test(url ?? ''),
    ),
  };
}

async function checkedOutCommit(): Promise<string> {
  const commit = await askGit('.', ['rev-parse', '--verify', 'HEAD']).catch(() => null);
  if (!commit) throw new Failure('usage', 'This is no git checkout, so name the commit with --commit.');
  return commit;
}

function parseLimit(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= LIMITS.maxCiIssues) return Number(text);
  throw new InvalidArgumentError(`It must be a number from 0 to ${LIMITS.maxCiIssues}.`);
}

function describe({ failures, issues, leftOut }: Omit<CiResult, 'format'>): string {
  const rows = issues.map(({ key, isNew, count: seen, title }) => [key, isNew ? 'new' : `seen ${seen} times`, title]);
  const rest =
    leftOut > 0 && `${count(leftOut, 'new failure')} past the limit. The next run files more, as does --limit.`;
  return failures === 0 ? 'Nothing failed.' : [table(rows), rest].filter(Boolean).join('\n');
}

async function send(files: string[], given: Options): Promise<void> {
  const server = openServer(given);
  const { commit, branch, link, ...options } = { ...runOfEnvironment(process.env), ...given };
  const run = { commit: commit ?? (await checkedOutCommit()), branch, url: link, start: String(options.start) };
  const { id: project } = await findProject(server, options.project);
  const total: Omit<CiResult, 'format'> = { failures: 0, issues: [], leftOut: 0 };
  const problems: string[] = [];

  for (const file of files) {
    const limit = options.limit - total.issues.filter(({ isNew }) => isNew).length;
    try {
      const bytes = await readBytes(file, api.importCiResults.upload.limit);
      const result = await server.call(api.importCiResults, { query: { ...run, project, limit }, bytes });
      total.failures += result.failures;
      total.leftOut += result.leftOut;
      total.issues.push(...result.issues);
    } catch (error) {
      // One bad file must not keep the failures in the others from being filed.
      if (!(error instanceof Failure) || error.kind !== 'usage') throw error;
      problems.push(error.message.startsWith(file) || file === '-' ? error.message : `${file}: ${error.message}`);
    }
  }
  if (problems.length === 0) return answer(options, total, describe(total));
  if (total.failures > 0) note(describe(total));
  throw new Failure('usage', problems.join('\n'));
}

export const ciCommand = () =>
  serverCommand('ci')
    .description('file an issue for each failing test of a CI run')
    .argument('<files...>', 'JUnit XML, TAP or a log; - for standard input')
    .addOption(projectOption())
    .option('--commit <sha>', 'the commit that was tested, if not that of the CI run or the checkout')
    .option('--branch <name>', 'its branch, if not that of the CI run')
    .option('--link <url>', 'the page of the run, if not that of the CI run')
    .option('--limit <number>', 'the most new issues', parseLimit, LIMITS.ciIssues)
    .option('--no-start', 'leave new issues in triage')
    .action(send);
