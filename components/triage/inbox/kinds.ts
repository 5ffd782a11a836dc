import { AlarmClock, AtSign, CircleHelp, Hand, Stamp, UserRound, type LucideIcon } from 'lucide-react';
import type { NotificationKind } from '@/lib/domain/triage/inbox';

export const KINDS: Record<NotificationKind, { title: string; icon: LucideIcon; when: string }> = {
  approval: { title: 'Approvals', icon: Stamp, when: 'A proven fix waits for approval.' },
  question: { title: 'Questions', icon: CircleHelp, when: 'A report of yours needs an answer.' },
  escalation: { title: 'Escalations', icon: Hand, when: 'Work has stopped until a person decides.' },
  mention: { title: 'Mentions', icon: AtSign, when: 'A comment names you.' },
  assignment: { title: 'Assignments', icon: UserRound, when: 'Someone assigns an issue to you.' },
  overdue: { title: 'Overdue action items', icon: AlarmClock, when: 'An action item of yours passes its due time.' },
};
