import { setTimeout as sleep } from 'node:timers/promises';
import type { Issue } from '@/lib/contracts/issue';
import { Failure } from '../failure';
import { note } from '../output';
import { startProgress } from '../progress';
import type { Server } from './connection';
import { getIssue, inWords } from './issues';

const POLL_MS = 500;
/** A minute of them, which is enough for a server to restart. */
const MAX_FAILURES = 120;

/** Shows `look` the issue until no job of it is queued or running, through a short outage of the server. */
export async function follow(server: Server, { id }: Issue, look: (issue: Issue) => unknown): Promise<Issue> {
  for (let failures = 0; ; await sleep(POLL_MS)) {
    try {
      const issue = await getIssue(server, id);
      await look(issue);
      if (!issue.busy) return issue;
      failures = 0;
    } catch (error) {
      if (!(error instanceof Failure && error.kind === 'unavailable') || ++failures > MAX_FAILURES) throw error;
      if (failures === 1) note(`${error.message} Trying again for a minute.`);
    }
  }
}

function stepOf({ phases, nextStep }: Issue): string {
  const running = phases.findLast(({ state }) => state === 'running');
  if (running) return `${inWords(running.phase)}: ${running.summary ?? 'starting'}`;
  return nextStep.noRunner ?? 'Waiting for a runner';
}

/** Shows what is being done, and gives the issue once no job of it is queued or running. */
export function waitFor(server: Server, from: Issue): Promise<Issue> {
  const progress = startProgress();
  return follow(server, from, (issue) => issue.busy && progress.show(stepOf(issue))).finally(progress.end);
}
