import type { Card, TriageChange } from '@/lib/contracts/board';
import { withLabels } from '@/lib/domain/triage/board';
import { count } from '@/lib/domain/text/words';

/** What triage needs of an issue: a card has it, and so has the issue's own page. */
export type Subject = Pick<Card, 'id' | 'key' | 'status' | 'severity' | 'assignee' | 'labels'> &
  Partial<Pick<Card, 'drops'>>;

/** A change on its way to the server. `assignee` has the name that goes with its id. */
export type Intent = TriageChange & { assignee?: Card['assignee'] };

export const nameOf = (subjects: Pick<Subject, 'key'>[]) =>
  subjects.length === 1 && subjects[0] ? subjects[0].key : count(subjects.length, 'issue');

/** The issue as it will be if the server agrees. */
export function expected<Shown extends Subject>(subject: Shown, intent: Intent): Shown {
  switch (intent.action) {
    case 'assign':
      return { ...subject, assignee: intent.assignee ?? null };
    case 'label':
      return { ...subject, labels: withLabels(subject.labels, intent) };
    case 'severity':
      return { ...subject, severity: intent.severity ?? subject.severity };
    case 'batch':
      return subject;
    default: {
      const action = intent.action === 'duplicate' ? 'close' : intent.action;
      const drops = Object.values(subject.drops ?? {}).flatMap((drop) => ('action' in drop ? [drop] : []));
      const status = drops.find((drop) => drop.action === action)?.status;
      // Its next step is the server's to say, and the old one would be wrong.
      return status ? { ...subject, status, nextStep: { waitingFor: 'nobody', headline: '' } } : subject;
    }
  }
}
