import { X } from 'lucide-react';
import type { ComponentType } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { OfferedCommand } from '@/lib/client/use-command';
import { useCan } from '@/lib/client/viewer';
import { nameOf, type Subject } from './expected';
import { OutcomeToast } from './outcome-toast';
import { AssignPicker, LabelPicker, OriginalPicker, SeverityPicker, type AskProps } from './pickers';
import { TextPrompt } from './text-prompt';
import type { Asking, Triage } from './use-triage';
import { VERBS, type Verb } from './verbs';

const PROMPTS: Record<Asking['verb'], ComponentType<AskProps>> = {
  assign: AssignPicker,
  label: LabelPicker,
  severity: SeverityPicker,
  duplicate: OriginalPicker,
  batch: (props) => <TextPrompt action="batch" {...props} />,
  defer: (props) => <TextPrompt action="defer" {...props} />,
  close: (props) => <TextPrompt action="close" {...props} />,
};

function verbsFor(subjects: Subject[]): Verb[] {
  const shelved = subjects.filter(({ status }) => status === 'deferred' || status === 'closed').length;
  const wanted: Partial<Record<Verb, boolean>> = { reopen: shelved > 0, batch: subjects.length > 1 };
  return (Object.keys(VERBS) as Verb[]).filter((verb) => wanted[verb] ?? true);
}

interface Props {
  triage: Triage;
  subjects: Subject[];
  verbs?: Verb[];
  /** While it has a selection, that has a bar of its own. */
  cursor?: { selected: unknown[]; clear: () => void };
}

/** The keys, palette entries, dialogs and results of triage. */
export function TriageControls({ triage, subjects, verbs = verbsFor(subjects), cursor }: Props) {
  const offered = useCan('investigate') && subjects.length > 0 ? verbs : [];
  const { asking } = triage;
  const Prompt = asking && PROMPTS[asking.verb];
  return (
    <>
      {offered.map((verb) => (
        <OfferedCommand
          key={verb}
          {...VERBS[verb]}
          subject={nameOf(subjects)}
          run={() => triage.take(verb, subjects)}
        />
      ))}
      {Prompt && (
        <Prompt
          subjects={asking.subjects}
          send={(intent) => triage.send(asking.subjects, intent)}
          onClose={triage.stopAsking}
        />
      )}
      <div className="pointer-events-none fixed inset-x-3 bottom-4 z-30 flex flex-col items-center gap-2 text-sm text-ink lg:left-55 print:hidden">
        <OutcomeToast outcome={triage.outcome} onDismiss={triage.dismiss} />
        {cursor && cursor.selected.length > 0 && offered.length > 0 && (
          <div
            role="group"
            aria-label="Selection"
            className="card pointer-events-auto flex flex-wrap items-center justify-center gap-0.5 border-line-strong p-1.5 shadow-float"
          >
            <IconButton small icon={X} label="Clear the selection" onClick={cursor.clear} />
            <span className="pr-2 text-xs font-medium tabular-nums">{subjects.length} selected</span>
            {offered.map((verb) => {
              const { label, icon, shortcut } = VERBS[verb];
              return (
                <Button
                  key={verb}
                  small
                  variant="quiet"
                  icon={icon}
                  aria-keyshortcuts={shortcut}
                  title={shortcut && `Press ${shortcut.toUpperCase()}`}
                  onClick={() => triage.take(verb, subjects)}
                >
                  {label}
                </Button>
              );
            })}
          </div>
        )}
      </div>
    </>
  );
}
