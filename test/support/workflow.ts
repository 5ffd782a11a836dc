import { withDefaults } from '@/lib/contracts/rules';
import { newWorkflow } from '@/lib/domain/workflow/state';
import { transition } from '@/lib/domain/workflow/transition';

/** An issue whose transitions are stored as the server would store them: each new job gets an id. */
export function issueIn(lane = 'standard', { rules = {}, agent = 'none', ...filed } = {}) {
  let ids = 0;
  const issue = {
    state: { ...newWorkflow(lane, withDefaults(rules)), agent },
    last: null,
    send(event) {
      issue.last = transition(issue.state, event);
      if (issue.last.refusal) return issue;
      const jobs = issue.last.state.jobs.map((job) => ({ ...job, id: job.id ?? `job-${++ids}` }));
      issue.state = { ...issue.last.state, jobs };
      return issue;
    },
    end(phase, ending, optionId = undefined) {
      const job = issue.state.jobs.find((job) => job.phase === phase && (!optionId || job.optionId === optionId));
      return issue.send({ type: 'job_ended', jobId: job.id, ending });
    },
    phases: () => issue.state.jobs.map(({ phase }) => phase),
  };
  return issue.send({ type: 'filed', gateProblem: null, start: true, ...filed });
}

export const SURE = { confidence: 95, rivals: false, publicInterface: false };
export const SMALL = { files: 1, lines: 2, components: 1, clean: true };

export const ran = (verdict) => ({ type: 'reproducer_ran', verdict, problem: null, runIds: [] });
export const found = (cause = {}, stalled = undefined) => ({
  type: 'diagnosed',
  cause: { ...SURE, ...cause },
  stalled,
});
export const proposed = (...optionIds) => ({ type: 'proposed', optionIds, tried: 'Everything.' });
export const written = (id, replaces = null) => ({
  type: 'written',
  options: id ? [{ id, replaces }] : [],
  tried: 'A fix.',
});
export const proved = (proof, traits = {}, more = {}) => ({
  type: 'proved',
  proof,
  traits: { ...SMALL, ...traits },
  ...more,
});
export const reviewed = (review) => ({ type: 'reviewed', review });
export const gone = (target) => ({ type: 'gone', target, clearance: { head: target, commit: null, runIds: [] } });
export const blocked = { type: 'blocked', reason: 'The set-up failed.', runIds: [] };
