import { randomUUID } from 'node:crypto';
import type { EarlierFix } from '@/lib/contracts/brief';
import type { Findings } from '@/lib/contracts/local';
import { describeFailedCheck } from '@/lib/domain/investigation/proof';
import { recommend } from '@/lib/domain/investigation/recommendation';
import { withoutRepeats } from '@/lib/domain/patch/same-fix';
import { scopeOf } from '@/lib/domain/investigation/scope';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import { maxOptionsOf, ruledOutPatches } from '@/lib/domain/workflow/job-limits';
import { Blocked } from '../job/blocked';
import type { Investigation } from './investigate';
import { briefFor, jobIssue } from './local-issue';
import { proveOption, type LocalOption, type ProvenOption } from './prove-option';
import type { Task } from './session';

function asEarlierFix({ id, title, author, patch, proof, stopgap }: ProvenOption): EarlierFix {
  const runsOf = (runIds: string[]) => proof.runs.filter((run) => runIds.includes(run.id));
  const objections = proof.checks
    .filter(({ result }) => result === 'failed' || result === 'blocked')
    .map((check) => describeFailedCheck(check, runsOf(check.runIds)));
  if (stopgap) objections.push({ text: stopgapNotice(stopgap), output: null });
  return { id, title, author, patch, proof: proof.verdict, objections };
}

function recommended(options: ProvenOption[]): ProvenOption | undefined {
  const best = recommend(
    options.map((option) => ({ ...option, proof: option.proof.verdict, review: 'none', byPerson: false, concerns: 0 })),
  );
  return options.find(({ id }) => id === best?.id);
}

/**
 * Runs the searches and proofs that the workflow asks for, until one option can be recommended. The built-in
 * investigator goes first, since it costs nothing, and an agent joins only if that leaves no such option.
 */
export async function findFix(investigation: Investigation, findings: Findings, waived: string[]) {
  const { session, issue, workflow } = investigation;
  const { hypotheses, ...diagnosed } = findings;
  const common = { ...diagnosed, issue: jobIssue(issue) };
  const proposed: LocalOption[] = [];
  const options: ProvenOption[] = [];
  const tried: string[] = [];

  async function search(task: Task, origin: Pick<LocalOption, 'author' | 'authorKind'>, known: LocalOption[]) {
    const { result } = await session.run(task);
    if (result.type !== 'proposed') throw new Error(`A search for a fix ended as "${result.type}".`);
    const fresh = withoutRepeats(result, known);
    const added = fresh.proposals.map((proposal) => ({ ...proposal, ...origin, id: randomUUID() }));
    proposed.push(...added);
    tried.push(fresh.tried);
    return { optionIds: added.map(({ id }) => id), tried: fresh.tried };
  }

  async function propose() {
    const [maxOptions, ruledOut] = [maxOptionsOf(workflow.state, 'propose'), ruledOutPatches(workflow.state, options)];
    const origin = { author: 'Built-in investigator', authorKind: 'builtin' } as const;
    const found = await search({ ...common, kind: 'propose', maxOptions, ruledOut }, origin, proposed);
    workflow.endJob('propose', { type: 'proposed', ...found });
  }

  async function write(revises: string | null) {
    const brief = briefFor(session, issue, { hypotheses, fixes: options.map(asEarlierFix) });
    if (!brief) throw new Error('No agent is configured.');
    const [maxOptions, scope] = [maxOptionsOf(workflow.state, 'write'), scopeOf(findings.diagnosis)];
    const origin = { author: brief.agent.name, authorKind: 'agent' } as const;
    try {
      const found = await search({ ...common, kind: 'write', brief, maxOptions, scope, revises }, origin, []);
      const written = found.optionIds.map((id) => ({ id, replaces: null }));
      workflow.endJob('write', { type: 'written', options: written, tried: found.tried });
    } catch (error) {
      if (!(error instanceof Blocked && error.stop)) throw error;
      tried.push(error.message);
      workflow.endJob('write', { type: 'blocked', reason: error.message, runIds: error.runIds, cause: error.stop });
    }
  }

  async function runJobs() {
    while (!recommended(options)) {
      const job = workflow.nextJob('propose', 'write', 'prove');
      if (!job) return;
      const option = proposed.find(({ id }) => id === job.optionId);
      if (job.phase === 'prove' && option)
        options.push(await proveOption(investigation, option, { ...findings, waived }));
      else await (job.phase === 'write' ? write(job.optionId) : propose());
    }
  }

  await runJobs();
  if (session.agent && !recommended(options)) {
    workflow.addAgent();
    await runJobs();
  }
  const fullFix = options.find(({ proof, stopgap }) => proof.verdict === 'passed' && !stopgap);
  return { options, tried, recommended: recommended(options), best: recommended(options) ?? fullFix ?? null };
}
