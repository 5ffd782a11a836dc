/** The phases that ask for judgement alone. Whatever the agent edits in them is thrown away. */
import { Assessment, Review, WriteUp } from '@/lib/contracts/judgement';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { aspectsToReview } from '@/lib/domain/investigation/review';
import type { ReviewAspect } from '@/lib/domain/vocabulary';
import { Blocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { checkCitations } from '../citations';
import type { AgentSession } from '../agent-session';
import { bullets, data } from '../prompt/section';
import { diagnosisSection, findingsSections, fixesSection, patchSection, reproducerSection } from '../prompt/sections';

const ASPECTS: Record<ReviewAspect, string> = {
  correctness: '**Correctness:** does it remove the cause, for every input and caller, and change nothing else?',
  tests:
    '**Tests:** do they pin the behaviour and its related failure modes? Does the reproducer check what was reported?',
  security: '**Security:** it touches authentication, cryptography, input handling or data access. Can it be abused?',
  quality: '**Quality:** it is large or spans files. Is it as simple as it can be, and in the project’s style?',
  performance: '**Performance:** it may lie on a hot path. Does it add work for each item or request?',
};

export const assess = (session: AgentSession, job: JobOf<'assess'>): Promise<Assessment> =>
  session.ask(job, { task: 'assess', label: 'Assess the report', shape: Assessment });

/** The reviewer gets the patch and its proof, and none of its author's reasoning. */
export async function review(context: JobContext, session: AgentSession, job: JobOf<'review'>): Promise<Review> {
  const { option, reproducer, diagnosis, proof } = job;
  const { repository, base, method } = context.workspace;
  const patched = await repository.applyPatch(base, option.patch);
  if ('problem' in patched) throw new Blocked(`The patch to review does not apply: ${patched.problem}`);
  const values = { aspects: bullets(aspectsToReview(option.patch, method).map((aspect) => ASPECTS[aspect])) };
  const sections = [
    reproducerSection(reproducer),
    diagnosisSection(diagnosis),
    patchSection('The patch', option.patch),
    { title: 'Its proof', parts: [data(bullets(proof.map(({ result, summary }) => `${result}: ${summary}`)))] },
  ];
  const task = { task: 'review', label: `Review “${option.title}”`, shape: Review, values, sections } as const;
  const answer = await session.withWorktree((checkout) => session.ask(job, task, checkout), option.patch);
  return { ...answer, findings: await checkCitations(context, patched.tree, session.name, answer.findings) };
}

export function document(session: AgentSession, job: JobOf<'document'>): Promise<WriteUp> {
  const { hypotheses, fixes } = job.brief;
  const failed = fixes.filter(({ proof }) => proof === 'failed');
  const sections = [
    ...findingsSections({ ...job, hypotheses }),
    fixesSection('Fixes that failed', failed),
    patchSection('The proven fix', job.option?.patch),
  ];
  return session.ask(job, { task: 'document', label: 'Draft the whys and lessons', shape: WriteUp, sections });
}
