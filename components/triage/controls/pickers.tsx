import { useQuery } from '@tanstack/react-query';
import { Calculator, Plus, Tag, UserRoundX } from 'lucide-react';
import { useState } from 'react';
import { SignIcon } from '@/components/ui/badge';
import { SEVERITY_SIGNS, STATUS_SIGNS } from '@/components/ui/verdict-signs';
import { queries } from '@/lib/client/queries';
import { useViewer } from '@/lib/client/viewer';
import { Label } from '@/lib/contracts/board';
import { TRIAGE_LIMITS } from '@/lib/domain/triage/board';
import { SEVERITIES } from '@/lib/domain/vocabulary';
import { nameOf, type Intent, type Subject } from './expected';
import { Avatar } from './issue-parts';
import { holds, Picker, type Choice } from './picker';

export interface AskProps {
  subjects: Subject[];
  send: (intent: Intent) => Promise<boolean>;
  onClose: () => void;
}

function useTyped() {
  const [typed, onType] = useState('');
  return { typed, onType };
}

export function AssignPicker({ subjects, send, onClose }: AskProps) {
  const input = useTyped();
  const { userId } = useViewer();
  const members = useQuery(queries.members());
  const people = members.data?.items.toSorted((a, b) => Number(b.id === userId) - Number(a.id === userId));
  const choices = (people ? [...people, null] : []).map((person): Choice => ({
    id: person?.id ?? 'nobody',
    label: person ? `${person.name}${person.id === userId ? ' (me)' : ''}` : 'Nobody',
    icon: person ? <Avatar name={person.name} /> : <UserRoundX className="mx-0.5" />,
    checked: subjects.every(({ assignee }) => assignee?.id === person?.id),
    pick: () =>
      send({
        action: 'assign',
        assigneeId: person?.id ?? null,
        assignee: person && { id: person.id, name: person.name },
      }),
  }));
  return (
    <Picker
      {...{ ...input, onClose }}
      title={`Assign ${nameOf(subjects)}`}
      placeholder="Find a teammate"
      source={members}
      choices={choices.filter(holds(input.typed))}
    />
  );
}

export function LabelPicker({ subjects, send, onClose }: AskProps) {
  const input = useTyped();
  const used = useQuery(queries.labels());
  const known = [...new Set([...subjects.flatMap(({ labels }) => labels), ...(used.data?.items ?? [])])];
  const choices = known.map((label): Choice => {
    const checked = subjects.every(({ labels }) => labels.includes(label));
    const pick = () => send({ action: 'label', add: checked ? [] : [label], remove: checked ? [label] : [] });
    return { id: `label ${label}`, label, icon: <Tag />, checked, pick };
  });
  const fresh = Label.safeParse(input.typed).data;
  if (fresh && !known.some((label) => label.toLowerCase() === fresh.toLowerCase())) {
    const pick = () => send({ action: 'label', add: [fresh], remove: [] });
    choices.push({ id: 'new', label: `New label: ${fresh}`, icon: <Plus />, pick });
  }
  return (
    <Picker
      {...{ ...input, onClose }}
      title={`Label ${nameOf(subjects)}`}
      placeholder="Find a label, or name a new one"
      maxLength={TRIAGE_LIMITS.label}
      source={used}
      choices={choices.filter(holds(input.typed))}
      empty={input.typed.includes(',') ? 'A label cannot hold a comma.' : 'Type a name to make the first label.'}
    />
  );
}

export function SeverityPicker({ subjects, send, onClose }: AskProps) {
  const input = useTyped();
  const choices = [...SEVERITIES, null].map((severity): Choice => ({
    id: severity ?? 'assessed',
    label: severity ? SEVERITY_SIGNS[severity].label : 'As assessed',
    icon: severity ? <SignIcon silent sign={SEVERITY_SIGNS[severity]} /> : <Calculator />,
    checked: subjects.every((subject) => subject.severity === severity),
    pick: () => send({ action: 'severity', severity }),
  }));
  return (
    <Picker
      {...{ ...input, onClose }}
      title={`Set the severity of ${nameOf(subjects)}`}
      placeholder="Choose a severity"
      choices={choices.filter(holds(input.typed))}
    />
  );
}

export function OriginalPicker({ subjects, send, onClose }: AskProps) {
  const input = useTyped();
  const q = input.typed.trim();
  const found = useQuery(queries.bestHits(q, 'issue'));
  const choices = (found.data?.items ?? [])
    .filter(({ issueId }) => !subjects.some(({ id }) => id === issueId))
    .map(({ issueId, issueKey, title, status }): Choice => ({
      id: issueId,
      label: `${issueKey} ${title.map(({ text }) => text).join('')}`,
      icon: <SignIcon sign={STATUS_SIGNS[status]} />,
      pick: () => send({ action: 'duplicate', of: issueId }),
    }));
  return (
    <Picker
      {...{ ...input, onClose, choices }}
      title={`Close ${nameOf(subjects)} as a duplicate`}
      placeholder="Find the original"
      source={found}
      empty={q ? 'No other issue matches.' : 'Type its key, or words from its report.'}
    />
  );
}
