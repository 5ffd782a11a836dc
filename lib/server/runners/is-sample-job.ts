import type { ProjectConfig } from '@/lib/contracts/project-config';
import { isSampleReport, SAMPLE_BRANCH, SAMPLE_KINDS, settingsBringCode } from '@/lib/contracts/sample-job';
import type { JobKind } from '@/lib/domain/vocabulary';
import type { Tx } from '../platform/db';
import { reportOf, rulesOf } from '../platform/read-columns';
import { readSampleReport, sampleRepositoryOf } from './sample-files';

interface Subject {
  teamId: string;
  kind: JobKind;
  projectId?: string | null;
  issueId?: string | null;
  optionId?: string | null;
  agentId?: string | null;
}

/** The jobs whose findings later jobs run: reproducers, experiments and patches. */
const WRITING_CODE: JobKind[] = ['reproduce', 'diagnose', 'propose'];

async function isSampleProject(tx: Tx, teamId: string, id: string): Promise<boolean> {
  const project = await tx.project.findFirst({
    where: { id, repoUrl: sampleRepositoryOf(teamId), secrets: { none: {} } },
    select: { branch: true, settings: true, rules: true },
  });
  if (!project || rulesOf(project).productionRef) return false;
  return (project.branch ?? SAMPLE_BRANCH) === SAMPLE_BRANCH && !settingsBringCode(project.settings as ProjectConfig);
}

async function isSampleIssue(tx: Tx, id: string, kind: JobKind): Promise<boolean> {
  const issue = await tx.issue.findFirst({
    where: {
      ...{ id, reproducer: null, attachments: { none: {} }, notes: { every: { kind: 'comment' } } },
      // After a regression, the job is handed the last script as if a person had supplied it.
      ...(kind === 'reproduce' && { turns: { none: {} } }),
    },
    include: { answers: true },
  });
  return issue !== null && issue.example === null && isSampleReport(reportOf(issue), await readSampleReport());
}

/** Whether all that a job would run is the sample's own code, or what the built-in investigator made of that alone. */
export async function isSampleJob(tx: Tx, job: Subject): Promise<boolean> {
  const { teamId, kind, projectId, issueId, optionId } = job;
  if (!projectId || job.agentId || !SAMPLE_KINDS.includes(kind)) return false;
  if (!(await isSampleProject(tx, teamId, projectId))) return false;
  if (issueId && !(await isSampleIssue(tx, issueId, kind))) return false;
  const option = optionId ? await tx.option.findUnique({ where: { id: optionId } }) : null;
  if (optionId && option?.authorKind !== 'builtin') return false;
  // A report or a setting that was changed and changed back may have left its code in a finding. A watch runs every issue's.
  const issues = issueId ? { issueId: { in: [issueId, option?.issueId ?? issueId] } } : {};
  const others = { projectId, ...issues, kind: { in: WRITING_CODE }, sample: false, attempt: { gt: 0 } };
  if ((await tx.job.count({ where: others })) > 0) return false;
  if (kind !== 'watch' && kind !== 'recheck') return true;
  // These also run the tests that the approved fix brings.
  const byOthers = { ...issues, issue: { projectId }, option: { authorKind: { not: 'builtin' } } } as const;
  return (await tx.approval.count({ where: byOthers })) === 0;
}
