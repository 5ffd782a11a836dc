import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { cleanScript } from '@/lib/domain/reproducer-script';
import { readExecution } from '@/lib/domain/read-execution';
import { interpreterOf } from '@/lib/domain/rp-issue';
import type { Observed } from '@/runner/local/observe';
import { FILES, type IssueFolder } from './issue-folder';
import { savedReproducer } from './read-reproducer';

const VERDICTS = { present: 'reproduced', absent: 'not_reproduced', broken: 'broken' } as const;

/** As rp runs a reproducer: once, in the working tree, with the person's environment and no sandbox. */
export async function runInPlace(issue: IssueFolder, reportText: string): Promise<Observed> {
  const { folder } = issue.checkout;
  const script = cleanScript(await savedReproducer(issue));
  const file = path.relative(folder, path.join(issue.path, FILES.reproducer));
  const [program = 'sh', ...flags] = interpreterOf(script);
  // A shell cannot read a file as Windows saves it, but it can be handed the text under the file's name.
  const isPlain = /^[^\r\0\uFEFF]*$/.test(readFileSync(path.join(folder, file), 'utf8'));
  const args = isPlain ? [file] : ['-c', script, file];
  const child = spawn(program, [...flags, ...args], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);

  const { exitCode, signalCode: signal } = child;
  const read = readExecution({ exitCode, signal, timedOut: false, output: `${stdout}\n${stderr}` }, reportText);
  const problem = read.reading === 'broken' ? read.reason : null;
  const failures = Number(read.reading === 'present');
  return { verdict: VERDICTS[read.reading], problem, exitCode, stdout, stderr, failures, total: 1 };
}
