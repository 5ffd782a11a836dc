import { randomUUID } from 'node:crypto';
import type { AgentRun, JobAgent } from '@/lib/contracts/agent';
import type { ProjectConfig } from '@/lib/contracts/project-config';
import type { JobEvent, JobProject, JobResult, ProjectJob } from '@/lib/contracts/runner-protocol';
import { METHOD } from '@/lib/domain/defaults';
import { spendingOf, type Spending } from '@/lib/domain/investigation/budget';
import type { SandboxKind } from '@/lib/domain/vocabulary';
import { Blocked } from '../job/blocked';
import { redactMessage } from '../job/redact-message';
import { executeJob } from '../phases/execute-job';
import { createRedactor } from '../job/redaction/create-redactor';
import { detectSandbox } from '../workspace/detect-sandbox';
import type { Workspace } from '../workspace/types';
import { withWorkspace } from '../workspace/with-workspace';

export interface SessionRequest {
  /** A repository whose default branch is the commit to work on. Its id names its mirror and its cached dependencies. */
  project: Pick<JobProject, 'id' | 'repoUrl' | 'settings' | 'secrets'>;
  dataDir: string;
  agent: JobAgent | null;
  signal: AbortSignal;
  onEvent(event: JobEvent): void;
}

export type Task<Job = ProjectJob> = Job extends unknown ? Omit<Job, 'id' | 'attempt' | 'project'> : never;

/** One command's view of one commit: it takes the app's place in handing out jobs and hearing their events. */
export interface Session {
  readonly sandbox: SandboxKind;
  readonly agent: JobAgent | null;
  spent(): Spending;
  /** Gives a job's result and all that it recorded but its log. Throws `Blocked` if the job cannot go on. */
  run(task: Task, listen?: (event: JobEvent) => void): Promise<{ result: JobResult; events: JobEvent[] }>;
  withWorkspace<T>(work: (workspace: Workspace) => Promise<T>): Promise<T>;
  withSettings(settings: ProjectConfig): Session;
}

export const eventsOf = <Type extends JobEvent['type']>(events: JobEvent[], type: Type) =>
  events.filter((event): event is Extract<JobEvent, { type: Type }> => event.type === type);

export async function openSession({ dataDir, agent, signal, onEvent, ...request }: SessionRequest): Promise<Session> {
  const sandbox = await detectSandbox().catch((error: Error) => Promise.reject(new Blocked(error.message)));
  const machine = { dataDir, sandbox };
  const redactor = createRedactor(Object.values(request.project.secrets));
  const agentRuns = new Map<string, AgentRun>();

  const recorderInto = (events: JobEvent[], listen?: (event: JobEvent) => void) => ({
    record(raw: JobEvent) {
      const event = redactMessage(raw, redactor);
      if (event.type === 'agent_run') agentRuns.set(event.run.id, event.run);
      if (event.type !== 'log') events.push(event);
      onEvent(event);
      listen?.(event);
    },
  });

  const sessionOn = (project: JobProject): Session => ({
    sandbox: sandbox.kind,
    agent,
    spent: () => spendingOf([...agentRuns.values()]),
    async run(task, listen) {
      const events: JobEvent[] = [];
      const job = { ...task, id: randomUUID(), attempt: 1, project };
      const result = await executeJob(job, machine, { recorder: recorderInto(events, listen), signal }, {});
      return { result: redactMessage(result, redactor), events };
    },
    withWorkspace: (work) => withWorkspace({ ...machine, project, recorder: recorderInto([]), signal }, work),
    withSettings: (settings) => sessionOn({ ...project, settings }),
  });
  return sessionOn({ ...request.project, branch: null, method: METHOD });
}
