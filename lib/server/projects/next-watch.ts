import { rulesOf } from '../platform/read-columns';

/** When a runner should next check the project's branch. Null if only a webhook is to say. */
export function nextWatch(project: { rules: unknown }): Date | null {
  const { watchMinutes } = rulesOf(project);
  return watchMinutes > 0 ? new Date(Date.now() + watchMinutes * 60_000) : null;
}
