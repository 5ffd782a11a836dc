import { Keyboard } from 'lucide-react';
import { useState } from 'react';
import { MOVES } from '@/components/investigation/steering/moves';
import { VERBS } from '@/components/triage/controls/verbs';
import { Dialog } from '@/components/ui/dialog';
import { useCommand } from '@/lib/client/use-command';

type Line = [what: string, ...keys: string[]];

const linesOf = (table: Record<string, { label: string; shortcut?: string }>): Line[] =>
  Object.values(table).flatMap(({ label, shortcut }) => (shortcut ? [[label, shortcut.toUpperCase()] as Line] : []));

const TRIAGE = linesOf(VERBS);

const SHEET: Record<string, Line[]> = {
  Anywhere: [
    ['Command palette', 'Ctrl K'],
    ['Report a bug', 'C'],
    ['Search this page', '/'],
    ['Send a form', 'Ctrl Enter'],
    ['This sheet', '?'],
  ],
  'Board, list and inbox': [
    ['Next, previous', 'J', 'K'],
    ['Change column', '←', '→'],
    ['Open', 'Enter'],
    ['Select', 'X'],
    ['Select the loaded column or list', 'Shift X'],
    ['Clear the selection', 'Esc'],
    ['Lift a card, then drop it', 'Space'],
  ],
  'The current or selected issues': TRIAGE,
  'Also on an issue’s page': linesOf(MOVES).filter(([, key]) => !TRIAGE.some(([, other]) => other === key)),
};

export function ShortcutHelp() {
  const [open, setOpen] = useState(false);
  useCommand({ label: 'Keyboard shortcuts', icon: Keyboard, shortcut: '?', subject: '', run: () => setOpen(true) });
  if (!open) return null;
  return (
    <Dialog
      title="Keyboard shortcuts"
      description="On a Mac, use ⌘ for Ctrl."
      shape="large"
      onClose={() => setOpen(false)}
    >
      {/* It may scroll, and has nothing else that takes the focus. */}
      <div tabIndex={0} className="grid gap-x-10 gap-y-5 outline-none sm:grid-cols-2">
        {Object.entries(SHEET).map(([title, lines]) => (
          <section key={title}>
            <h3 className="mb-1 text-xs font-medium text-muted">{title}</h3>
            <dl>
              {lines.map(([what, ...keys]) => (
                <div key={what} className="flex items-center justify-between gap-3 py-1">
                  <dt>{what}</dt>
                  <dd className="flex shrink-0 gap-1">
                    {keys.map((key) => (
                      <kbd key={key} className="min-w-6 rounded border bg-sunken px-1.5 text-center font-sans text-xs">
                        {key}
                      </kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
