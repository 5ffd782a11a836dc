import type { Hypothesis, Probe } from '@/lib/contracts/evidence';
import type { Culprit, JobEvent } from '@/lib/contracts/runner-protocol';
import { hypothesisVerdict, type Trial } from '@/lib/domain/investigation/hypothesis';
import { provesCulprit } from '@/lib/domain/investigation/reproduction';
import type { Job } from '@/lib/server/generated/client';
import type { Tx } from '@/lib/server/platform/db';
import { addToTrail, type TrailNote } from '@/lib/server/workflow/trail';
import { storeAgentRun, storeAgentStep } from '../agents/agent-runs';
import { readingsOf } from '../readings';
import { hypothesisNote } from './hypothesis-note';

type Finding = Exclude<JobEvent, { type: 'log' | 'progress' }>;

async function addFinding(tx: Tx, { issueId, teamId }: Job, note: TrailNote): Promise<void> {
  if (issueId) await addToTrail(tx, { id: issueId, teamId, actor: 'Runner' }, note);
}

/** A commit that is judged anew, as after a lucky pass, takes with it a culprit that rested on it. */
async function storeProbe(tx: Tx, { id: jobId }: Job, probe: Probe): Promise<void> {
  const { sha, result } = probe;
  const restingOnIt = [...(result === 'bad' ? [] : [{ sha }]), ...(result === 'good' ? [] : [{ goodParent: sha }])];
  await tx.probe.updateMany({ where: { jobId, OR: restingOnIt }, data: { goodParent: null } });
  await tx.probe.upsert({ where: { jobId_sha: { jobId, sha } }, create: { ...probe, jobId }, update: probe });
}

async function storeCulprit(tx: Tx, job: Job, { commit, parent }: Culprit): Promise<void> {
  const seenAt = async (sha: string) => {
    const probe = await tx.probe.findUnique({ where: { jobId_sha: { jobId: job.id, sha } } });
    return readingsOf(tx, job.issueId, probe?.runIds ?? [], sha);
  };
  if (provesCulprit(await seenAt(commit.sha), await seenAt(parent))) {
    await tx.probe.update({ where: { jobId_sha: { jobId: job.id, sha: commit.sha } }, data: { goodParent: parent } });
  } else {
    const finding = `${commit.sha.slice(0, 8)} was named, but no recorded runs show it bad and its parent good.`;
    await addFinding(tx, job, { check: 'The commit that brought the bug', finding });
  }
}

async function storeHypothesis(tx: Tx, job: Job, { id: key, trials, ...hypothesis }: Hypothesis): Promise<void> {
  const tested: Trial[] = [];
  for (const { expected, runIds } of trials) {
    tested.push({ expected, readings: runIds && (await readingsOf(tx, job.issueId, runIds)) });
  }
  const data = { ...hypothesis, verdict: hypothesisVerdict(tested) };
  const create = trials.map(({ condition, expected, runIds }, position) => ({
    position,
    condition,
    expectsBug: expected === 'present',
    runIds: runIds ?? [],
  }));
  const where = { jobId_key: { jobId: job.id, key } };
  const earlier = await tx.hypothesis.findUnique({ where, select: { verdict: true } });
  await tx.hypothesis.upsert({
    where,
    create: { ...data, jobId: job.id, key, trials: { create } },
    update: { ...data, trials: { deleteMany: {}, create } },
  });
  // A person's experiment is a job of its own, whose end is its entry.
  const isNews = data.verdict !== (earlier?.verdict ?? 'open') && job.kind !== 'experiment';
  if (isNews) await addFinding(tx, job, hypothesisNote({ ...data, trials: create }));
}

export async function storeFinding(tx: Tx, job: Job, event: Finding): Promise<unknown> {
  const jobId = job.id;
  switch (event.type) {
    case 'run':
      return tx.run.createMany({ data: { ...event.run, jobId }, skipDuplicates: true });
    case 'trail':
      return addFinding(tx, job, event);
    case 'probe':
      return storeProbe(tx, job, event.probe);
    case 'culprit':
      return storeCulprit(tx, job, event.culprit);
    case 'suspects':
      await tx.suspect.deleteMany({ where: { jobId } });
      return tx.suspect.createMany({
        data: event.suspects.map(({ excerpt, ...suspect }, rank) => ({ ...suspect, ...excerpt, jobId, rank })),
      });
    case 'hypothesis':
      return storeHypothesis(tx, job, event.hypothesis);
    case 'agent_run':
      return storeAgentRun(tx, job, event.run);
    case 'agent_step':
      return storeAgentStep(tx, job, event.agentRunId, event.step);
    case 'check': {
      const { check } = event;
      return tx.check.upsert({
        where: { jobId_key: { jobId, key: check.key } },
        create: { ...check, jobId },
        update: check,
      });
    }
  }
}
