import { randomUUID } from 'node:crypto';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { filesOf, inOrder, type Edit, type Sources } from '@/runner/syntax/edit';
import { TrialResult, UNFINISHED, type HostJob } from '@/runner/ecosystems/kit/repair/host-protocol';
import type { EmbeddedProgram } from '@/runner/reproducers/kind';

/** `programs` is the reproducer's own, unless others are given. */
export interface HostRequest extends Partial<Pick<HostJob, 'programs' | 'observe' | 'listLoaded'>> {
  variants: readonly (readonly Edit[])[];
  trialMs: number;
  deadline: number;
}

export interface Host {
  workspace: Workspace;
  sources: Sources;
  program: EmbeddedProgram;
}

/** A host that dies this often in a row without finishing a trial is not going to work. */
const FRUITLESS_STARTS = 3;

/** Project code can write to the results too, so reading stops at the first line that is not one. */
function readResults(text: string): TrialResult[] {
  const results: TrialResult[] = [];
  for (const line of text.split('\n')) {
    try {
      results.push(TrialResult.parse(JSON.parse(line)));
    } catch {
      break;
    }
  }
  return results;
}

/**
 * Runs every program on every variant inside one process, with the edits in memory only. A trial that takes the host
 * down counts as unfinished, and a new host goes on after it. The results are cut short at the deadline.
 */
export async function runHost(host: Host, checkout: Checkout, request: HostRequest): Promise<TrialResult[]> {
  const { interpreter } = host.program.language;
  const launcher = { script: host.program.scriptWith(interpreter.launcher), reportText: '' };
  const hostFiles = interpreter.host();
  const files = filesOf(request.variants.flat());
  const sources = Object.fromEntries(await Promise.all(files.map(async (file) => [file, await host.sources(file)])));
  const variants = request.variants.map((edits) =>
    inOrder(edits)
      .reverse()
      .map(({ file, start, end, text }): HostJob['variants'][number][number] => [file, start, end, text]),
  );
  const { programs = [{ source: host.program.source, file: null }] } = request;
  const total = variants.length * programs.length;
  const results: TrialResult[] = [];
  for (let fruitless = 0; results.length < total && fruitless < FRUITLESS_STARTS;) {
    const secondsLeft = (request.deadline - Date.now()) / 1000;
    if (secondsLeft <= 0) break;
    const name = `trials-${randomUUID()}.jsonl`;
    const { root, scratch, tools } = checkout.inside;
    const place = { root, results: `${scratch}/${name}`, skip: results.length };
    const job: HostJob = { observe: false, listLoaded: false, ...request, ...place, programs, sources, variants };
    await runReproducer(host.workspace, checkout, launcher, {
      label: 'Trials of edits',
      quiet: true,
      timeoutSeconds: secondsLeft,
      env: {
        ...interpreter.env,
        INQUEST_HOST: `${tools}/${Object.keys(hostFiles)[0]}`,
        INQUEST_JOB: `${tools}/job.json`,
      },
      tools: { ...hostFiles, 'job.json': JSON.stringify(job) },
    });
    const finished = readResults((await checkout.readFile('scratch', name)) ?? '');
    for (const result of finished.slice(0, total - results.length)) results.push(result);
    fruitless = finished.length > 0 ? 0 : fruitless + 1;
    const died = !finished.at(-1)?.last && Date.now() < request.deadline;
    if (died && results.length < total) results.push(UNFINISHED);
  }
  return results;
}
