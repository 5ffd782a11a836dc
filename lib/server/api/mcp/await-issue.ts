import type { Issue } from '@/lib/contracts/issue';
import { getIssue } from '@/lib/server/issues/view/get-issue';
import { subscribe } from '@/lib/server/platform/bus';
import type { Session } from './tool';

/** A busy runner reports many changes a second, and each poll loads the whole issue. */
const PAUSE_MS = 250;

/** Reads something of an issue at each of its changes, until that is at rest or the time is up. */
export async function awaitChange<State>(
  { caller, disconnected }: Session,
  { id, seconds }: { id: string; seconds: number },
  read: () => Promise<State>,
  isAtRest: (state: State) => boolean,
): Promise<State> {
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
      const state = await read();
      if (isAtRest(state) || isOver) return state;
      await Promise.all([changed, new Promise((resume) => setTimeout(resume, PAUSE_MS))]);
    }
  } finally {
    clearTimeout(timer);
    unsubscribe();
  }
}

/** The issue once no job of it is queued or running, or as it is when the time is up. */
export const awaitIssue = (session: Session, id: string, seconds: number): Promise<Issue> =>
  awaitChange(
    session,
    { id, seconds },
    () => getIssue(session.caller, id),
    ({ busy }) => !busy,
  );
