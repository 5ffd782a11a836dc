import { Command } from 'cmdk';
import { Check } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { Overlay } from '@/components/ui/dialog';
import { MENU_ITEM } from '@/components/ui/menu';
import { problemOf } from '@/lib/client/call';

export interface Choice {
  id: string;
  label: string;
  icon: ReactNode;
  checked?: boolean;
  pick: () => void;
}

interface Props {
  title: string;
  placeholder: string;
  maxLength?: number;
  typed: string;
  onType: (typed: string) => void;
  choices: Choice[];
  /** Where the choices come from, unless they are fixed. */
  source?: { error: Error | null; isLoading: boolean };
  empty?: string;
  onClose: () => void;
}

export const holds = (typed: string) => (choice: Pick<Choice, 'label'>) =>
  choice.label.toLowerCase().includes(typed.trim().toLowerCase());

/** One choice from a list that narrows as the person types. */
export function Picker({ title, choices, source, empty = 'Nothing matches.', onClose, ...input }: Props) {
  const [picked, setPicked] = useState('');
  const ids = choices.map(({ id }) => id);
  return (
    <Overlay onClose={onClose}>
      <Dialog.Title className="truncate px-4 pt-3 text-xs font-medium text-muted">{title}</Dialog.Title>
      <Command
        label={input.placeholder}
        shouldFilter={false}
        loop
        value={ids.includes(picked) ? picked : (ids[0] ?? '')}
        onValueChange={setPicked}
        className="flex min-h-0 flex-col"
      >
        <Command.Input
          value={input.typed}
          onValueChange={input.onType}
          maxLength={input.maxLength ?? 500}
          placeholder={input.placeholder}
          className="h-11 shrink-0 border-b px-4 text-base outline-none"
        />
        <Command.List hidden={choices.length === 0} className="max-h-80 overflow-y-auto p-2">
          {choices.map(({ id, label, icon, checked, pick }) => (
            <Command.Item key={id} value={id} onSelect={pick} className={MENU_ITEM}>
              {icon}
              <span className="truncate">{label}</span>
              {checked && <Check role="img" aria-label="Set now" className="ml-auto" />}
            </Command.Item>
          ))}
        </Command.List>
        {(choices.length === 0 || source?.error) && (
          <p role="status" className="p-6 text-center text-muted">
            {source?.error ? problemOf(source.error) : source?.isLoading ? 'Loading…' : empty}
          </p>
        )}
      </Command>
    </Overlay>
  );
}
