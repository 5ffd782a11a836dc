import { withDefaults, type ProjectRules } from '@/lib/contracts/rules';

export const rulesOf = ({ rules }: { rules: unknown }) => withDefaults(rules as ProjectRules);

/** When a runner should next look at the project's branch. Null if only a webhook is to say. */
export function nextWatch(project: { rules: unknown }): Date | null {
  const { watchMinutes } = rulesOf(project);
  return watchMinutes > 0 ? new Date(Date.now() + watchMinutes * 60_000) : null;
}
