/** Which runner may take which job. The queue and the explanation of a wait both follow these rules. */
import { AGENTS } from './agent-kinds';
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
}

export interface Fleet {
  online: readonly Abilities[];
  /** The runners that would be online, but for a full disk. */
  full: readonly (Abilities & { name: string })[];
}

export interface Demands {
  labels: readonly string[];
  need: Need;
}

const hasLabels = (runner: Abilities, { labels }: Demands) => labels.every((label) => runner.labels.includes(label));

/** The job of an agent that no fitting runner has is taken, and fails with the reason, where it would wait for ever. */
export function mayTake(runner: Abilities, job: Demands, online: readonly Abilities[]): boolean {
  const { need } = job;
  if (!hasLabels(runner, job)) return false;
  if (need === null) return true;
  if (need === NEW_RUNNER) return runner.protocol > 1;
  if (!runner.agents) return false;
  return runner.agents.includes(need) || !online.some((other) => hasLabels(other, job) && other.agents?.includes(need));
}

/** Why no online runner will take a job, or null if one will. */
export function whyUnserved(job: Demands, { online, full }: Fleet): string | null {
  if (online.some((runner) => mayTake(runner, job, online))) return null;
  const paused = full.find((runner) => mayTake(runner, job, online));
  if (paused) return `The disk of the runner \`${paused.name}\` is full. Work goes on when it has space.`;
  const named = job.labels.map((label) => `\`${label}\``).join(' and ');
  const labels = `the ${job.labels.length === 1 ? 'label' : 'labels'} ${named}`;
  if (online.length === 0) return `No runner is online.${named && ` This project needs one with ${labels}.`}`;
  if (!online.some((runner) => hasLabels(runner, job))) {
    return `No online runner has ${labels}, which this project requires.`;
  }
  const runners = `online runner${named && ` with ${labels}`}`;
  return job.need === null || job.need === NEW_RUNNER
    ? `Every ${runners} is too old for this job. Upgrade one to this version of Inquest.`
    : `No ${runners} can run ${AGENTS[job.need].name}. Upgrade one to this version of Inquest.`;
}
