import { z } from 'zod';
import type { Proposal } from '@/lib/contracts/evidence';
import { line } from '@/lib/contracts/primitives';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { count } from '@/lib/domain/text/words';
import { Blocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { secretsInCode } from '@/runner/job/redaction/create-redactor';
import { listed } from '@/runner/engine/experiments/experiment';
import { recordTrail } from '@/runner/job/recorder';
import type { AgentSession } from '../agent-session';
import { bullets, data, type Section } from '../prompt/section';
import { findingsSections, fixesSection, patchSection } from '../prompt/sections';
import { trackEdits } from '../read-patch';

/** A run that claims a fix and leaves no usable patch is told so, once. */
const TRIES = 2;
/** An alternative takes a run and a review. Kept back: the first option's review, a revision, its review and the write-up. */
const RUNS = { anAlternative: 2, keptBack: 4 };

const Points = z.array(line(500)).max(5).default([]);
const Answer = z
  .object({
    fixed: z.boolean().describe('False if you found no fix.'),
    title: line(120).or(z.literal('')).nullish().describe('As a commit’s subject. Needed only with a fix.'),
    approach: line(4000).describe('What the patch does and why that removes the cause; or what you tried.'),
    pros: Points,
    cons: Points,
    alternatives: z
      .array(line(1000))
      .max(2)
      .default([])
      .describe('Fixes that really differ, such as a more thorough or a temporary one. Usually none.'),
  })
  .refine(({ fixed, title }) => !fixed || Boolean(title), { path: ['title'], message: 'is needed with a fix' });

type Job = JobOf<'write'>;
type Written = { proposal: Proposal; alternatives: string[] } | { problem: string; gaveUp: boolean };

interface FixRequest {
  label: string;
  aim: string;
  sections: Section[];
  /** The patch that the worktree starts with. */
  from?: string;
}

async function firstRequest({ workspace }: JobContext, { name }: AgentSession, job: Job): Promise<FixRequest> {
  const revised = job.brief.fixes.find(({ id }) => id === job.revises);
  if (!revised)
    return { label: 'Write a fix', aim: 'Make the smallest change that removes the root cause.', sections: [] };
  const own = revised.author === name;
  const it = own ? 'Your last fix' : 'The fix to revise';
  const sections = [fixesSection(it, [revised])];
  if (own ? revised.proof !== 'passed' : revised.proof === 'failed') {
    const aim = `${it} failed its proof. Your worktree is clean again. Learn from the output and from what is held against it, and question the approach.`;
    return { label: 'Write another fix', aim, sections };
  }
  const applies = 'tree' in (await workspace.repository.applyPatch(workspace.base, revised.patch));
  const sentBack = own ? 'passed its proof, but was sent back' : 'is somebody else’s, and was sent back';
  const worktree = applies ? 'Your worktree holds it.' : 'It no longer applies, so your worktree is without it.';
  const aim = `${it} ${sentBack}. ${worktree} Answer what is held against it.`;
  return { label: 'Revise the fix', aim, sections, from: applies ? revised.patch : undefined };
}

async function write(context: JobContext, session: AgentSession, job: Job, request: FixRequest): Promise<Written> {
  const { label, aim, from } = request;
  const { brief, diagnosis, revises } = job;
  const scope = job.scope
    ? `Edit only tests, documentation, and files in ${listed(job.scope.map((folder) => JSON.stringify(folder)))}.`
    : 'Edit as few files as you can.';
  const others = brief.fixes.filter(({ id }) => id !== revises);
  const sections = [
    ...findingsSections({ ...job, hypotheses: brief.hypotheses }),
    fixesSection('Fixes that were offered before', others),
    ...request.sections,
  ];
  const task = { task: 'fix', label, shape: Answer, values: { aim, scope }, sections, beside: 'app' } as const;
  const { answer, edits } = await session.withWorktree(async (checkout) => {
    const readEdits = await trackEdits(context.workspace, checkout);
    const answer = await session.ask(job, task, checkout);
    return { answer, edits: await readEdits() };
  }, from);

  const { fixed, title, alternatives, ...described } = answer;
  const refuse = (problem: string) => ({ problem, gaveUp: false });
  if (!fixed || !title) return { problem: `It found no fix. ${answer.approach}`, gaveUp: true };
  if ('problem' in edits) return refuse(edits.problem);
  const { patch } = edits;
  if (!patch || patch === from) return refuse('It claimed a fix, but its worktree holds no change.');
  // A patch is stored as it is, so this cannot wait for the proof's guard.
  if (secretsInCode(patch, Object.values(job.project.secrets)).length > 0)
    return refuse('Its patch holds one of the project’s secrets.');
  const support = `${session.name} wrote it ${diagnosis.confidence === 'low' ? 'for this bug' : 'for the confirmed cause'}, and its proof passed.`;
  return { proposal: { ...described, title, patch, support, stopgap: null, changes: [] }, alternatives };
}

async function writeAlternative(
  context: JobContext,
  session: AgentSession,
  job: Job,
  first: Proposal,
  idea: string,
): Promise<Proposal[]> {
  const request = {
    label: 'Write an alternative',
    aim: 'One fix has been written. Write the alternative that is described below, so that the team can choose.',
    sections: [patchSection('The first fix', first.patch), { title: 'The alternative', parts: [data(idea)] }],
  };
  try {
    const written = await write(context, session, job, request);
    return 'proposal' in written && written.proposal.patch !== first.patch ? [written.proposal] : [];
  } catch (error) {
    // The run shows why it failed, and the first fix stands without it.
    if (context.signal.aborted || !(error instanceof Blocked)) throw error;
    return [];
  }
}

/** Options are what the agent's worktrees hold, whatever it says of them. */
export async function writeFixes(
  context: JobContext,
  session: AgentSession,
  job: Job,
): Promise<{ proposals: Proposal[]; tried: string }> {
  const request = await firstRequest(context, session, job);
  const problems: string[] = [];
  while (problems.length < TRIES) {
    const told = { title: 'Why your last run was refused', parts: [problems.length > 0 && data(bullets(problems))] };
    const written = await write(context, session, job, { ...request, sections: [...request.sections, told] });
    if ('proposal' in written) {
      const affordable = Math.floor((session.runsLeft() - RUNS.keptBack) / RUNS.anAlternative);
      const ideas = job.revises
        ? []
        : written.alternatives.slice(0, Math.max(0, Math.min(job.maxOptions - 1, affordable)));
      const others = await Promise.all(
        ideas.map((idea) => writeAlternative(context, session, job, written.proposal, idea)),
      );
      const proposals = [written.proposal, ...others.flat()];
      return {
        proposals,
        tried: `${session.name} wrote ${count(proposals.length, 'fix', 'fixes')}: ${listed(proposals.map(({ title }) => `“${title}”`))}.`,
      };
    }
    problems.push(written.problem);
    if (written.gaveUp) break;
    recordTrail(context.recorder, `Read the worktree of ${session.name}`, written.problem, { mark: 'ruled_out' });
  }
  return { proposals: [], tried: `${session.name} left no patch to prove. ${problems.at(-1)}` };
}
