/** Which runner may take which job. The queue and the explanation of a wait both follow these rules. */
import { HOW_TO_GET_A_SANDBOX, HOW_TO_GO_WITHOUT, type Takes } from './unconfined';
import type { AgentKind } from '../vocabulary';

export interface Abilities {
  labels: readonly string[];
  agents: readonly AgentKind[];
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
  agent: AgentKind | null;
  /** It runs only the sample's own code. */
  sample: boolean;
}

const hasLabels = (runner: Abilities, { labels }: Demands) => labels.every((label) => runner.labels.includes(label));
const isAllowed = ({ takes }: Abilities, { sample }: Demands) =>
  takes === 'any job' || (takes === 'the sample' && sample);
const isFit = (runner: Abilities, job: Demands) => hasLabels(runner, job) && isAllowed(runner, job);

/** The job of an agent that no fitting runner has is taken, and fails with the reason, where it would wait for ever. */
export function mayTake(runner: Abilities, job: Demands, online: readonly Abilities[]): boolean {
  const { agent } = job;
  if (!isFit(runner, job)) return false;
  if (agent === null || runner.agents.includes(agent)) return true;
  return !online.some((other) => isFit(other, job) && other.agents.includes(agent));
}

/** A reason, and then what would help. */
type Obstacle = [string, ...string[]];

const withoutSandbox = ({ name }: Named): Obstacle => [
  `The runner \`${name}\` has no sandbox, so it runs no project’s code.`,
  HOW_TO_GET_A_SANDBOX,
  HOW_TO_GO_WITHOUT,
];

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
  return [`No online runner has ${labels}, which this project requires.`];
}

export const whyUnserved = (job: Demands, fleet: Fleet) => obstacleTo(job, fleet)?.join(' ') ?? null;
