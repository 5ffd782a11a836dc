/** The phases that ask for judgement alone. Whatever the agent edits in them is thrown away. */
import { Assessment, Review, WriteUp } from '@/lib/contracts/judgement';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { aspectsToReview } from '@/lib/domain/investigation/review';
import type { ReviewAspect } from '@/lib/domain/vocabulary';
import { Blocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { checkCitations } from '../citations';
import type { AgentSession } from '../agent-session';
import { composePrompt } from '../prompt/compose';
import { bullets, data } from '../prompt/section';
import { diagnosisSection, evidenceSections, fixesSection, patchSection, reproducerSection } from '../prompt/sections';

const ASPECTS: Record<ReviewAspect, string> = {
  correctness: '**Correctness:** does it remove the cause, for every input and caller, and change nothing else?',
  tests:
    '**Tests:** do they pin the behaviour and its related failure modes? Does the reproducer check what was reported?',
  security: '**Security:** it touches authentication, cryptography, input handling or data access. Can it be abused?',
  quality: '**Quality:** it is large or spans files. Is it as simple as it can be, and in the project’s style?',
  performance: '**Performance:** it may lie on a hot path. Does it add work for each item or request?',
};

export async function assess(context: JobContext, session: AgentSession, job: JobOf<'assess'>): Promise<Assessment> {
  const prompt = await composePrompt(context, job, { task: 'assess' });
  return session.askInNewWorktree({ label: 'Assess the report', prompt, shape: Assessment });
}

/** The reviewer gets the patch and its proof, and none of its author's reasoning. */
export async function review(context: JobContext, session: AgentSession, job: JobOf<'review'>): Promise<Review> {
  const { option, reproducer, diagnosis, proof } = job;
  const { repository, base, method } = context.workspace;
  const patched = await repository.applyPatch(base, option.patch);
  if ('problem' in patched) throw new Blocked(`The patch to review does not apply: ${patched.problem}`);
  const prompt = await composePrompt(context, job, {
    task: 'review',
    values: { aspects: bullets(aspectsToReview(option.patch, method).map((aspect) => ASPECTS[aspect])) },
    sections: [
      reproducerSection(reproducer),
      diagnosisSection(diagnosis),
      patchSection('The patch', option.patch),
      { title: 'Its proof', parts: [data(bullets(proof.map(({ result, summary }) => `${result}: ${summary}`)))] },
    ],
  });
  const question = { label: `Review “${option.title}”`, prompt, shape: Review, reproducer: reproducer?.script };
  const answer = await session.askInNewWorktree(question, option.patch);
  return { ...answer, findings: await checkCitations(context, patched.tree, session.name, answer.findings) };
}

export async function document(context: JobContext, session: AgentSession, job: JobOf<'document'>): Promise<WriteUp> {
  const { brief, reproducer, diagnosis, option } = job;
  const prompt = await composePrompt(context, job, {
    task: 'document',
    sections: [
      reproducerSection(reproducer),
      ...evidenceSections({ ...job, hypotheses: brief.hypotheses }),
      diagnosisSection(diagnosis),
      fixesSection(
        'Fixes that failed',
        brief.fixes.filter(({ proof }) => proof === 'failed'),
      ),
      patchSection('The proven fix', option?.patch),
    ],
  });
  return session.askInNewWorktree({
    label: 'Draft the whys and lessons',
    prompt,
    shape: WriteUp,
    reproducer: reproducer?.script,
  });
}
