import { frequencyOf, reproductionVerdict } from '@/lib/domain/investigation/reproduction';
import { doJob, frozen, issueWith } from './jobs';

/** Reproduces a bug on the repository's head as a runner would. `job` then does a later job with what that left. */
export async function reproduced(repository, script: string, report = {}, settings = {}) {
  const fields = { issue: issueWith(report), project: { settings: { setup: '', test: '', ...settings } } };
  const { result, runs } = await doJob(repository, 'reproduce', { ...fields, script });
  const own = runs.filter(({ id }) => result.runIds.includes(id));
  const readings = own.map(({ reading }) => reading);
  const output = own.find(({ reading }) => reading === 'present')?.output ?? '';
  const reproducer = frozen(script, result.commit, output, { ...frequencyOf(readings), identity: result.identity });
  return {
    verdict: reproductionVerdict(readings),
    reproducer,
    job: (kind, more = {}) => doJob(repository, kind, { ...fields, reproducer, ...more }),
  };
}
