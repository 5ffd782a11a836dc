import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { withoutEscapes } from '@/lib/domain/text/clean-log';
import { emptySubmoduleProblem } from '@/lib/domain/investigation/not-the-bug/missing-input';
import { noTestsProblem } from '@/lib/domain/investigation/not-the-bug/no-tests';
import { REQUEST_LOG, requestWatchers, unansweredProblem } from '@/lib/domain/investigation/not-the-bug/requests';
import { cleanScript } from '@/lib/domain/investigation/reproducer-script';
import { readExecution } from '@/lib/domain/investigation/read-execution';
import { interpreterOf } from '@/lib/domain/integrations/rp-issue';
import { withTemporaryFolder } from '@/runner/job/temporary-folder';
import type { Observed } from '@/runner/local/observe';
import type { Checkout } from './checkout';
import { askGit } from './git';
import { FILES, type IssueFolder } from './issue-folder';
import { savedReproducer } from './read-reproducer';

const VERDICTS = { present: 'reproduced', absent: 'not_reproduced', broken: 'broken' } as const;

async function emptySubmodules({ top }: Checkout): Promise<string[]> {
  const listed = await askGit(top, ['config', '--file', '.gitmodules', '--get-regexp', '^submodule\\..*\\.path$']);
  const folders = (listed ?? '').split('\n').flatMap((line) => /\.path (.+)/.exec(line)?.[1] ?? []);
  const isEmpty = (folder: string) => !existsSync(folder) || readdirSync(folder).length === 0;
  return folders.filter((folder) => isEmpty(path.join(top, folder)));
}

/** Calls `run` with an environment in which HTTP clients log how each request ends, and returns that log too. */
async function watchingRequests<T>(script: string, run: (env: NodeJS.ProcessEnv) => Promise<T>) {
  const watchers = Object.entries(requestWatchers(script));
  if (watchers.length === 0) return { result: await run(process.env), log: '' };
  return withTemporaryFolder('requests', async (folder) => {
    const log = path.join(folder, 'requests');
    await writeFile(log, '');
    for (const [name, content] of watchers) await writeFile(path.join(folder, name), content, { mode: 0o755 });
    const result = await run({ ...process.env, PATH: `${folder}:${process.env.PATH}`, [REQUEST_LOG]: log });
    return { result, log: readFileSync(log, 'utf8') };
  });
}

/** As rp runs a reproducer: once, in the working tree, with the person's environment and no sandbox. */
export async function runInPlace(issue: IssueFolder, reportText: string): Promise<Observed> {
  const { folder } = issue.checkout;
  const script = cleanScript(await savedReproducer(issue));
  const file = path.relative(folder, path.join(issue.path, FILES.reproducer));
  const [program = 'sh', ...flags] = interpreterOf(script);
  // A shell cannot read a file as Windows saves it, but it can be handed the text under the file's name.
  const isPlain = /^[^\r\0\uFEFF]*$/.test(readFileSync(path.join(folder, file), 'utf8'));
  const args = isPlain ? [file] : ['-c', script, file];
  const { result, log } = await watchingRequests(script, async (env) => {
    const child = spawn(program, [...flags, ...args], { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe'] });
    const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { exitCode: child.exitCode, signal: child.signalCode, stdout, stderr };
  });

  const { exitCode, signal, stdout, stderr } = result;
  const output = withoutEscapes(`${stdout}\n${stderr}`);
  const read = readExecution({ exitCode, signal, timedOut: false, output }, reportText, script);
  const problem =
    read.reading === 'broken'
      ? read.reason
      : (noTestsProblem(output) ??
        (exitCode === 0 ? null : emptySubmoduleProblem(output, script, await emptySubmodules(issue.checkout))) ??
        unansweredProblem({ log, script, reportText, hasApp: false }));
  const reading = problem ? 'broken' : read.reading;
  const failures = Number(reading === 'present');
  return { verdict: VERDICTS[reading], problem, exitCode, stdout, stderr, failures, total: 1 };
}
