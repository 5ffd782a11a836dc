import type { Proposal } from '@/lib/contracts/evidence';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { count } from '@/lib/domain/text/words';
import { orBlocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { withTrials } from '../trials/trial-runner';
import { metered } from '../trials/work';
import { describeOption } from './describe';
import { diagnosedFirst, firstLook } from './first-look';
import { patchOf } from './patch';
import { refineSuspects } from './refine-suspects';
import { search, type Findings } from './search';
import { shortlist } from './shortlist';
import { findSearchSpace, survey, type Survey, type RepairContext } from './survey';
import { verifier } from './verify';

/** One to two minutes of one core. */
const SEARCH_WORK = 60_000;
/** The survey is never cut short, since an input that is left out could hide what an edit breaks. The search pays for it. */
const MIN_SHARE_LEFT = 1 / 2;
/** The share of the time limit that goes to searching. The rest is for running the project's tests on what was found. */
const SEARCH_SHARE = 0.75;

function whatWasTried(
  { tried, green, ranOutOf }: Findings,
  { baseline, unwritable }: Survey,
  offered: number,
  wasOffered: boolean,
): string {
  const skipped =
    unwritable.length > 0 ? [`Left alone because it is not saved as UTF-8: ${unwritable.join(', ')}.`] : [];
  if (tried === 0) {
    const why =
      'There was nothing to try: no undo of a culprit commit passes, and no suspected line is in a language that the built-in repair can edit.';
    const late = `The search reached its ${ranOutOf} limit before it could ${offered > 0 ? 'compare' : 'try'} any edits.`;
    return [ranOutOf ? late : why, ...skipped].join(' ');
  }
  const [, ...varied] = baseline.samples;
  const inputs =
    varied.length > 0
      ? `on the reproducer and ${count(varied.length, 'varied input')}`
      : 'on the reproducer alone, since its inputs could not be varied';
  const why = wasOffered
    ? 'the best was offered before, and was rejected or failed its proof'
    : 'each breaks a test or other inputs, or seems to pass by accident';
  return [
    `Tried ${count(tried, 'small edit')}${ranOutOf ? ` before the ${ranOutOf} limit` : ''}.`,
    green === 0
      ? 'None made the reproducer pass.'
      : `${green} made the reproducer pass, and the likeliest were compared ${inputs}.`,
    ...(green > 0 && offered === 0 ? [`None is left to offer: ${why}.`] : []),
    ...skipped,
  ].join(' ');
}

/** Searches for small edits that fix the bug, and supports one only where there is evidence beyond the reproducer. */
export async function propose(
  context: JobContext,
  job: JobOf<'propose'>,
  work = SEARCH_WORK,
): Promise<{ proposals: Proposal[]; tried: string }> {
  const { workspace, recorder } = context;
  const [started, budget] = [Date.now(), 1000 * workspace.config.timeouts.repair];
  const reproducer = { ...job.reproducer, reportText: textOfReport(job.issue.report) };
  const request = { commit: workspace.base, reproducer, deadline: started + budget };

  showProgress(recorder, 'Trying edits of the diagnosed line');
  const attempt = await withTrials(context, request, async (trials) => {
    const repair: RepairContext = { context, job, trials, request };
    const { verify, verdicts } = await verifier(repair);
    const space = await findSearchSpace(repair);
    const diagnosed = await firstLook(repair, space);
    showProgress(recorder, 'Varying the reproducer’s inputs');
    const surveying = metered(trials);
    const known = await survey({ ...repair, trials: surveying }, space);
    const left = Math.max(MIN_SHARE_LEFT * work, work - surveying.spent());
    const findings = await search(repair, known, verify, { work: left, until: started + SEARCH_SHARE * budget });
    if (findings.examined.length > 0) showProgress(recorder, 'Running the tests on the best candidates');
    const found = await shortlist(findings.examined, findings, verify, job.maxOptions);
    const options = findings.ranOutOf ? await diagnosedFirst(trials, diagnosed, { found, findings, verify }) : found;
    await refineSuspects(context, job.suspects, options[0]);
    const proposals: Proposal[] = [];
    for (const option of options) {
      const patch = await patchOf(workspace, trials.sources, option.candidate.edits, job.reproducer.regressionTest);
      proposals.push(describeOption(option, patch, job.culprit));
    }
    const wasOffered = (await Promise.all(verdicts.values())).includes('ruled_out');
    return { proposals, tried: whatWasTried(findings, known, proposals.length, wasOffered) };
  });
  return orBlocked(attempt);
}
