/** Which runner may take which job. The queue and the explanation of a wait both follow these rules. */
import { AGENTS } from './agent-kinds';
import { HOW_TO_GET_A_SANDBOX, HOW_TO_GO_WITHOUT, type Takes } from './unconfined';
import { AGENT_KINDS, type AgentKind } from './vocabulary';

/** The need of the jobs that a runner of the first protocol must pass over. */
export const NEW_RUNNER = 'protocol-2';

export const NEEDS = [null, NEW_RUNNER, ...AGENT_KINDS] as const;
export type Need = (typeof NEEDS)[number];

export interface Abilities {
  labels: readonly string[];
  protocol: number;
  /** Null for a runner from before agents. */
  agents: readonly AgentKind[] | null;
  takes: Takes;
}

type Named = Abilities & { name: string };

export interface Fleet {
  online: readonly Named[];
  /** The runners that would be online, but for a full disk. */
  full: readonly Named[];
}

export interface Demands {
  labels: readonly string[];
  need: Need;
  /** It runs only the sample's own code. */
  sample: boolean;
}

const hasLabels = (runner: Abilities, { labels }: Demands) => labels.every((label) => runner.labels.includes(label));
const isAllowed = ({ takes }: Abilities, { sample }: Demands) =>
  takes === 'any job' || (takes === 'the sample' && sample);
const isFit = (runner: Abilities, job: Demands) => hasLabels(runner, job) && isAllowed(runner, job);

/** The job of an agent that no fitting runner has is taken, and fails with the reason, where it would wait for ever. */
export function mayTake(runner: Abilities, job: Demands, online: readonly Abilities[]): boolean {
  const { need } = job;
  if (!isFit(runner, job)) return false;
  if (need === null) return true;
  if (need === NEW_RUNNER) return runner.protocol > 1;
  if (!runner.agents) return false;
  return runner.agents.includes(need) || !online.some((other) => isFit(other, job) && other.agents?.includes(need));
}

/** A reason, and then what would help. */
type Obstacle = [string, ...string[]];

const UPGRADE = 'Upgrade one to this version of Inquest.';

function withoutSandbox({ name, takes }: Named): Obstacle {
  const reason = `The runner \`${name}\` has no sandbox, so it runs no project’s code.`;
  const advice =
    'It is too old to say whether its operator chose to go without: upgrade it, or have an owner allow that on the Runners page.';
  return [reason, HOW_TO_GET_A_SANDBOX, takes === 'no job' ? advice : HOW_TO_GO_WITHOUT];
}

/** Why no online runner will take a job, or null if one will. */
export function obstacleTo(job: Demands, { online, full }: Fleet): Obstacle | null {
  if (online.some((runner) => mayTake(runner, job, online))) return null;
  const paused = full.find((runner) => mayTake(runner, job, online));
  if (paused) return [`The disk of the runner \`${paused.name}\` is full.`, 'Work goes on when it has space.'];
  const unsandboxed = online.find((runner) => mayTake({ ...runner, takes: 'any job' }, job, online));
  if (unsandboxed) return withoutSandbox(unsandboxed);
  const named = job.labels.map((label) => `\`${label}\``).join(' and ');
  const labels = `the ${job.labels.length === 1 ? 'label' : 'labels'} ${named}`;
  if (online.length === 0) return [`No runner is online.${named && ` This project needs one with ${labels}.`}`];
  if (!online.some((runner) => hasLabels(runner, job))) {
    return [`No online runner has ${labels}, which this project requires.`];
  }
  const runners = `online runner${named && ` with ${labels}`}`;
  return job.need === null || job.need === NEW_RUNNER
    ? [`Every ${runners} is too old for this job.`, UPGRADE]
    : [`No ${runners} can run ${AGENTS[job.need].name}.`, UPGRADE];
}

export const whyUnserved = (job: Demands, fleet: Fleet) => obstacleTo(job, fleet)?.join(' ') ?? null;
