import { z } from 'zod';
import { PROJECT_CODE } from '@/lib/domain/runners/unconfined';
import { AGENT_KINDS, JOB_KINDS, SANDBOXES } from '@/lib/domain/vocabulary';
import { Id, RunnerLabels, Timestamp } from './primitives';

export const JobSummary = z.object({
  id: Id,
  kind: z.enum(JOB_KINDS),
  project: z.string().nullable(),
  projectId: Id.nullable(),
  issue: z.object({ id: Id, key: z.string(), title: z.string() }).nullable(),
  since: Timestamp,
});
export type JobSummary = z.infer<typeof JobSummary>;

export const Runner = z.object({
  id: Id,
  name: z.string(),
  version: z.string(),
  sandbox: z.enum(SANDBOXES),
  projectCode: z
    .enum(PROJECT_CODE)
    .describe(
      'With no sandbox it is `refused`, but for the sample’s, until the runner’s setting or an owner allows it.',
    ),
  allowedBy: z.string().nullable().describe('Who allowed it in the app to go without a sandbox.'),
  agents: z.array(z.enum(AGENT_KINDS)).describe('The kinds of agent that it can run.'),
  labels: z.array(z.string()),
  online: z.boolean().describe('It asks for jobs.'),
  diskFull: z.boolean().describe('It is running, but not online until its disk has space.'),
  lastSeenAt: Timestamp,
  local: z.boolean().describe('It starts and stops with the server.'),
  borrowed: z.boolean().describe('It belongs to the operator, who shares it with this team.'),
  jobs: z.array(JobSummary).describe('This team’s jobs that it is working on.'),
  otherJobs: z.number().int().describe('How many jobs of other teams it is working on.'),
});
export type Runner = z.infer<typeof Runner>;

export const Queue = z.object({
  total: z.number().int(),
  items: z
    .array(JobSummary.extend({ noRunner: z.string().nullable().describe('Why no online runner will take it.') }))
    .describe('The 100 that have waited longest.'),
});
export type Queue = z.infer<typeof Queue>;

export const RequiredLabels = z.object({ labels: RunnerLabels });
export const ProjectLabels = z.object({ id: Id, name: z.string(), labels: z.array(z.string()) });
export type ProjectLabels = z.infer<typeof ProjectLabels>;
