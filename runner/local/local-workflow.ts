import { randomUUID } from 'node:crypto';
import type { Rules } from '@/lib/domain/defaults';
import type { Phase } from '@/lib/domain/vocabulary';
import { newWorkflow } from '@/lib/domain/workflow/state';
import { transition } from '@/lib/domain/workflow/transition';
import type { ActiveJob, JobEnding, Workflow, WorkflowEvent } from '@/lib/domain/workflow/types';

/** One issue's workflow, kept in memory. A command runs the jobs that it needs, one at a time, and leaves the rest. */
export class LocalWorkflow {
  state: Workflow;

  constructor(rules: Rules) {
    this.state = newWorkflow('standard', rules);
    this.send({ type: 'filed', gateProblem: null, start: true });
  }

  send(event: WorkflowEvent): void {
    const result = transition(this.state, event);
    if ('refusal' in result) throw new Error(result.refusal);
    this.state = { ...result.state, jobs: result.state.jobs.map((job) => ({ ...job, id: job.id ?? randomUUID() })) };
  }

  /** The oldest waiting job of these phases. */
  nextJob(...phases: Phase[]): ActiveJob | undefined {
    return this.state.jobs.find(({ phase }) => phases.includes(phase));
  }

  /** Ends the oldest waiting job of this phase. */
  endJob(phase: Phase, ending: JobEnding): void {
    const jobId = this.nextJob(phase)?.id;
    if (!jobId) throw new Error(`The workflow asks for no ${phase} job.`);
    this.send({ type: 'job_ended', jobId, ending });
  }

  /** As when a project on a server is given an agent. */
  addAgent(): void {
    this.state = { ...this.state, agent: 'on' };
    this.send({ type: 'reconfigured', optionIds: [] });
  }
}
