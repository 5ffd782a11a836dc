import type { Brief } from '@/lib/contracts/brief';
import type { Diagnosis } from '@/lib/contracts/evidence';
import type { Job, JobResult, ProjectJob } from '@/lib/contracts/runner-protocol';
import { agentInvestigator } from '../investigators/agents';
import { createAgentSession, type AgentTerms, type TeamBudget } from '../investigators/agents/agent-session';
import { createFindingsRecorder } from '../investigators/agents/findings-recorder';
import { assess, document, review } from '../investigators/agents/tasks/judgements';
import { testAgent } from '../investigators/agents/tasks/test-agent';
import { writeFixes } from '../investigators/agents/tasks/write-fixes';
import { builtin } from '../investigators/builtin';
import { withInstrumentation } from '../engine/diagnose/instrumentation';
import { runEditor } from '../engine/editor/run-editor';
import { propose } from '../engine/repair/propose';
import type { JobContext, Machine } from '../workspace/job-context';
import { showProgress } from '../job/recorder';
import { admitSampleHistory, admitSampleJob, rememberSampleFix } from './admit-sample';
import { crosscheck } from '../engine/watch/crosscheck';
import { recheck } from '../engine/watch/recheck';
import { idleWatch, watch } from '../engine/watch/watch';
import { withWorkspace } from '../workspace/with-workspace';
import { experiment } from './experiment';
import { fetchBranch } from './fetch-branch';
import { prove } from './prove';
import { reproduce } from './reproduce';
import { ship } from './ship';

async function runPhase(context: JobContext, job: ProjectJob, terms: AgentTerms): Promise<JobResult> {
  const openAgentSession = (brief: Brief) => createAgentSession(context, brief, terms);
  const investigator = (brief?: Brief) => (brief ? agentInvestigator(openAgentSession(brief), brief) : builtin);
  const diagnosed = async (diagnosis: Diagnosis): Promise<JobResult> => {
    const findings = { diagnosis, suspects: terms.findingsRecorder.read([]).suspects, secrets: terms.secrets };
    return { type: 'diagnosed', diagnosis: await withInstrumentation(context, findings) };
  };
  switch (job.kind) {
    case 'inspect':
      return { type: 'inspected', inspection: context.workspace.inspection };
    case 'assess':
      return { type: 'assessed', assessment: await assess(openAgentSession(job.brief), job) };
    case 'reproduce':
      return reproduce(context, job, investigator(job.brief));
    case 'editor':
      return { type: 'editor_ran', editor: await runEditor(context, job) };
    case 'diagnose':
      return diagnosed(await investigator(job.brief).diagnose(context, job));
    case 'forensics':
      return diagnosed(await investigator(job.brief).forensics(context, job));
    case 'experiment':
      return { type: 'experimented', at: await experiment(context, job) };
    case 'fetch':
      return fetchBranch(context, job);
    case 'propose':
      return { type: 'proposed', ...(await propose(context, job)) };
    case 'write':
      return { type: 'proposed', ...(await writeFixes(context, openAgentSession(job.brief), job)) };
    case 'prove':
      return prove(context, job);
    case 'review':
      return { type: 'reviewed', review: await review(context, openAgentSession(job.brief), job) };
    case 'document':
      return { type: 'documented', writeUp: await document(openAgentSession(job.brief), job) };
    case 'ship':
      return ship(context, job);
    case 'watch':
      return watch(context, job);
    case 'recheck':
      return recheck(context, job);
    case 'crosscheck':
      return crosscheck(context, job);
  }
}

/** A search stays on the commit where the bug was seen, and a review on that of the proof. The rest works from the head. */
function commitOf(job: ProjectJob): string | undefined {
  switch (job.kind) {
    case 'diagnose':
    case 'experiment':
    case 'propose':
    case 'document':
      return job.reproducer?.commit;
    case 'review':
    case 'crosscheck':
      return job.provenOn;
    case 'prove':
      return job.commit;
    default:
      return undefined;
  }
}

export async function executeJob(
  job: Job,
  machine: Machine,
  link: Omit<JobContext, 'workspace'>,
  team: TeamBudget,
): Promise<JobResult> {
  const { sandbox, sampleOnly, dataDir } = machine;
  if (sampleOnly) await admitSampleJob(job);
  const findingsRecorder = createFindingsRecorder(link.recorder);
  const terms = {
    team,
    sandbox,
    findingsRecorder,
    secrets: 'project' in job ? Object.values(job.project.secrets) : [],
  };
  if (job.kind === 'test_agent') return { type: 'agent_works', message: await testAgent(job, link, terms) };
  const { project } = job;
  const idle = job.kind === 'watch' && (await idleWatch(job, machine, link.signal));
  if (idle) return idle;
  showProgress(link.recorder, 'Fetching the repository');
  const recordingLink = { ...link, recorder: findingsRecorder };
  return withWorkspace(
    { ...machine, ...recordingLink, project, commit: commitOf(job), explainsSetup: job.kind === 'reproduce' },
    async (workspace) => {
      if (sampleOnly) await admitSampleHistory(workspace, job, dataDir);
      const result = await runPhase({ ...recordingLink, workspace }, job, terms);
      if (sampleOnly && result.type === 'shipped') await rememberSampleFix(workspace, result.commit, dataDir);
      return result;
    },
  );
}
