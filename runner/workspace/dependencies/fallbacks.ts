/** What an engineer would try next when a detected set-up fails. */
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Detection, Fallback } from '@/runner/ecosystems/kit/project/capability';
import type { Unprepared } from '@/runner/job/attempted';
import type { JobEnvironment } from '../job-environment';
import type { CheckoutState } from '../launch';
import { readFileIn, writeFileIn } from '../safe-files';
import { createCacheKeys } from './cache-key';

type Attempt = (command: string) => Promise<Unprepared | null>;

/** In the project's folder: which fallback made each set of dependencies, for the jobs that only find the set. */
const RECORDS = 'fallbacks';

async function recordOf(job: JobEnvironment, commit: string, setup: string) {
  const { project } = job.folders;
  const path = join(RECORDS, await createCacheKeys(job)(commit, setup));
  return {
    read: async () => parseJson((await readFileIn(project, path)) ?? 'null') as Fallback | null,
    write: ({ command, caveat }: Fallback) => writeFileIn(project, path, JSON.stringify({ command, caveat })),
    remove: () => rm(join(project, path), { force: true }),
  };
}

const hasRecords = ({ folders }: JobEnvironment) => existsSync(join(folders.project, RECORDS));

/** A set-up that ran into a limit would do so again. */
const endedByItself = ({ run }: Unprepared) => run?.exitCode != null;

/** The one that worked, if any did. `preferred` is one that has worked before. */
async function tryFallbacks(first: Unprepared, fallbacks: Fallback[], preferred: string | undefined, attempt: Attempt) {
  const failures = [first];
  const tried = new Set([first.run?.command]);
  const isDue = ({ command, when }: Fallback) =>
    !tried.has(command) &&
    (!when || failures.some(({ run }) => when.test(stripVTControlCharacters(run?.output ?? ''))));
  while (failures.every(endedByItself)) {
    // From the top each time, since one failure may call for a way that was passed over.
    const due = fallbacks.filter(isDue);
    const next = due.find(({ command }) => command === preferred) ?? due[0];
    if (!next) break;
    tried.add(next.command);
    const failure = await attempt(next.command);
    if (!failure) return next;
    failures.push(failure);
  }
  return null;
}

/** Takes the result of the detected set-up. Gives that same failure if no other way works either. */
export async function fallBack(
  { job, commit, patch }: CheckoutState,
  { commands: { setup = '' }, fallbacks }: Detection,
  failure: Unprepared | null,
  attempt: Attempt,
): Promise<Unprepared | null> {
  if (!failure && patch === null && hasRecords(job)) await (await recordOf(job, commit, setup)).remove();
  if (!failure || !fallbacks) return failure;

  const record = await recordOf(job, commit, setup);
  const needed = (await record.read())?.command;
  const all = await fallbacks(await job.trees.dayOf(commit));
  // A patch that breaks the install must fail, so it gets only the help that its commit needed too.
  const allowed = all.filter(({ command }) => patch === null || command === needed);
  const worked = await tryFallbacks(failure, allowed, needed ?? job.lastFallback, attempt);
  if (!worked) return failure;

  job.lastFallback = worked.command;
  if (patch === null) await record.write(worked);
  await tellOfFallback(job);
  return null;
}

/** Says so if the base's dependencies were installed by a fallback. */
export async function tellOfFallback(job: JobEnvironment): Promise<void> {
  const { base, config, notices } = job;
  const worked = config.setup && hasRecords(job) && (await (await recordOf(job, base, config.setup)).read());
  if (!worked) return;
  const { command, caveat = '' } = worked;
  const shown = command.length > 400 ? `${command.slice(0, 200)} … ${command.slice(-200)}` : command;
  notices.add(`The detected set-up failed, and this worked in its place: ${shown}\n${caveat}`.trim());
}
