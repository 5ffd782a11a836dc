import type { Issue } from '@/lib/contracts/issue';
import { getIssue } from '@/lib/server/issues/view/get-issue';
import { subscribe } from '@/lib/server/platform/bus';
import type { Session } from './tool';

/** A busy runner reports many changes a second, and each poll loads the whole issue. */
const PAUSE_MS = 250;

/** The issue once no job of it is queued or running, or as it is when the time is up. */
export async function awaitIssue({ caller, disconnected }: Session, id: string, seconds: number): Promise<Issue> {
  let [wake, isOver] = [() => {}, seconds === 0];
  const onChange = () => wake();
  const end = () => {
    isOver = true;
    wake();
  };
  disconnected.addEventListener('abort', end);
  const unsubscribe = await subscribe(caller.teamId, (signal) => signal.id === id && onChange(), onChange);
  const timer = setTimeout(end, seconds * 1000);
  try {
    for (;;) {
      const changed = new Promise<void>((resolve) => (wake = resolve));
      const issue = await getIssue(caller, id);
      if (!issue.busy || isOver) return issue;
      await Promise.all([changed, new Promise((resume) => setTimeout(resume, PAUSE_MS))]);
    }
  } finally {
    clearTimeout(timer);
    unsubscribe();
  }
}
