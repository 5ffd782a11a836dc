import type { AgentRun, AgentStep } from '@/lib/contracts/agent';
import type { Job } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { announce } from '@/lib/server/platform/bus';
import { db, found, type Tx } from '@/lib/server/platform/db';

const STEPS_A_REPLY = 200;
const LAST_STEP_LENGTH = 200;

export async function storeAgentRun(tx: Tx, { id: jobId, teamId, attempt }: Job, run: AgentRun): Promise<void> {
  const { count } = await tx.agentRun.updateMany({ where: { id: run.id, jobId }, data: run });
  if (count === 0) await tx.agentRun.createMany({ data: { ...run, jobId, teamId, attempt }, skipDuplicates: true });
}

export async function storeAgentStep(tx: Tx, job: Job, runId: string, step: AgentStep): Promise<void> {
  const where = { id: runId, jobId: job.id };
  if ((await tx.agentRun.count({ where })) === 0) return;
  await tx.agentStep.createMany({ data: { ...step, runId } });
  if (step.kind === 'tool' || step.kind === 'note') {
    const lastStep = step.text.slice(0, LAST_STEP_LENGTH).replace(/\s+/g, ' ').toWellFormed();
    await tx.agentRun.updateMany({ where, data: { lastStep } });
  }
  await announce(tx, job.teamId, { topic: 'log', id: runId });
}

export async function getAgentSteps({ teamId }: Caller, id: string, after: number) {
  const window = { where: { id: { gt: after } }, orderBy: { id: 'asc' as const }, take: STEPS_A_REPLY };
  const { steps } = found(
    await db().agentRun.findUnique({ where: { id, teamId }, select: { steps: window } }),
    'agent run',
  );
  return {
    steps: steps.map(({ kind, text }) => ({ kind, text })),
    cursor: Number(steps.at(-1)?.id ?? after),
    more: steps.length === STEPS_A_REPLY,
  };
}

/** The name under which a job's findings are shown. It outlives the agent's settings. */
export async function authorOf(tx: Tx, { id: jobId }: Job): Promise<string> {
  const run = await tx.agentRun.findFirst({ where: { jobId }, select: { agent: true } });
  return run?.agent ?? 'Agent';
}
