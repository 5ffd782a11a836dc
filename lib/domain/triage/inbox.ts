import type { Permission } from '../identity/permissions';
import { nextStep } from '../workflow/next-step';
import type { Workflow } from '../workflow/types';

export const NOTIFICATION_KINDS = ['approval', 'question', 'escalation', 'mention', 'assignment', 'overdue'] as const;
export type NotificationKind = (typeof NOTIFICATION_KINDS)[number];

/** What a waiting issue needs from a person, and the permission that they must have. */
export interface NeededAction {
  kind: 'approval' | 'question' | 'escalation';
  permission: Permission;
  headline: string;
  detail: string;
}

export function actionNeeded(state: Workflow): NeededAction | null {
  const { waitingFor, headline, detail, stop } = nextStep(state);
  const said = { headline, detail: detail ?? '' };
  if (state.status === 'awaiting_approval') return { kind: 'approval', permission: 'approve', ...said };
  if (waitingFor === 'reporter') return { kind: 'question', permission: 'investigate', ...said };
  if (waitingFor === 'maintainer') return { kind: 'escalation', permission: 'overrule', ...said };
  return stop ? { kind: 'escalation', permission: 'investigate', ...said } : null;
}

const CODE = /```[\s\S]*?(?:```|$)|`[^`\n]*`/g;
const AT_SIGN = /(?<![\p{L}\p{N}_])@/gu;
const IN_A_WORD = /^[\p{L}\p{N}_]/u;

/** Those whom a comment names as `@Name`, outside its code. Of two names that fit, the longer is meant. */
export function mentioned<Person extends { name: string }>(comment: string, people: Person[]): Person[] {
  const prose = comment.replace(CODE, ' ').toLowerCase();
  const named = new Set<Person>();
  for (const { index } of prose.matchAll(AT_SIGN)) {
    const fitting = people.filter((person) => {
      const name = person.name.toLowerCase();
      return prose.startsWith(name, index + 1) && !IN_A_WORD.test(prose.charAt(index + 1 + name.length));
    });
    const longest = Math.max(...fitting.map(({ name }) => name.length));
    for (const person of fitting) if (person.name.length === longest) named.add(person);
  }
  return [...named];
}
