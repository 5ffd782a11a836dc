/** What makes a job the sample's. The app asks before it hands one to a runner with no sandbox, and the runner asks again. */
import { CAP_SETTINGS } from '@/lib/domain/runners/caps';
import type { Job } from './job';
import type { ProjectConfig } from './project-config';
import type { Report } from './report';

export const SAMPLE_BRANCH = 'main';

/** The report in `examples/shop/report.md`. */
export function sampleReport(markdown: string) {
  const [heading = '', ...body] = markdown.split('\n');
  return { title: heading.replace('# ', ''), description: body.join('\n').trim() };
}
export type SampleReport = ReturnType<typeof sampleReport>;

/** Named one by one, so that a new kind of job or setting counts as code until it is known not to be. */
export const SAMPLE_KINDS = [
  ...['inspect', 'reproduce', 'diagnose', 'propose', 'prove', 'ship'],
  ...['watch', 'recheck', 'crosscheck'],
];
const SETTINGS_WITHOUT_CODE = [...CAP_SETTINGS, 'timeouts', 'parallel', 'network', 'guidance'];

const isEmpty = (value: unknown) => !value || (typeof value === 'object' && Object.keys(value).length === 0);

/** A variable is code too: NODE_OPTIONS can hold a whole program. */
export const settingsBringCode = (settings: ProjectConfig) =>
  Object.entries(settings).some(([name, value]) => !SETTINGS_WITHOUT_CODE.includes(name) && !isEmpty(value));

/** A reproducer is written from any of a report's free text. */
export function isSampleReport(report: Report, sample: SampleReport): boolean {
  const { title, description, ...rest } = report;
  const written = Object.values({ ...rest, reach: null, consistency: null });
  return title === sample.title && description === sample.description && written.every(isEmpty);
}

export function reproducersOf(job: Job) {
  if (job.kind === 'watch') return job.cases.map(({ reproducer }) => reproducer);
  return 'reproducer' in job ? [job.reproducer] : [];
}

/** What a job holds that the sample's never do, or null. Whether its repository is the sample's takes git to tell. */
export function beyondSample(job: Job, sample: SampleReport): string | null {
  if (job.kind === 'test_agent' || ('brief' in job && job.brief)) return 'an agent';
  if (!SAMPLE_KINDS.includes(job.kind)) return 'work that a person asked for';
  const { settings, secrets, branch, ref } = job.project;
  if (settingsBringCode(settings) || !isEmpty(secrets)) return 'commands or variables from the project’s settings';
  if (ref || (branch ?? SAMPLE_BRANCH) !== SAMPLE_BRANCH) return 'another branch';
  if ('issue' in job) {
    const { report, notes, logs } = job.issue;
    if (!isSampleReport(report, sample)) return 'another report';
    if (!isEmpty(notes) || !isEmpty(logs)) return 'notes or attachments';
  }
  const isSupplied = job.kind === 'reproduce' && (job.script !== null || job.example !== undefined);
  return isSupplied || reproducersOf(job).some((each) => each?.author !== 'builtin') ? 'another reproducer' : null;
}
