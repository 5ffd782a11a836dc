import { useQuery } from '@tanstack/react-query';
import { Command } from 'cmdk';
import { Plus, SquarePen } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { Dialog } from 'radix-ui';
import { useState } from 'react';
import { SignIcon } from '@/components/ui/badge';
import { Overlay } from '@/components/ui/dialog';
import { MENU_ITEM } from '@/components/ui/menu';
import { STATUS_SIGNS } from '@/components/verdicts/signs';
import { problemOf } from '@/lib/client/call';
import { issuePath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { useViewer } from '@/lib/client/viewer';
import { can } from '@/lib/domain/permissions';
import { DESTINATIONS } from './destinations';

const ISSUES_SHOWN = 8;

const TASKS = [
  { href: '/issues/new', label: 'Report a bug', icon: SquarePen, permission: 'report' },
  { href: '/projects/new', label: 'Add a project', icon: Plus, permission: 'configure' },
  { href: '/playbooks/new', label: 'Write a playbook', icon: Plus, permission: 'configure' },
] as const;

export function CommandPalette({ onClose }: { onClose: () => void }) {
  const router = useRouter();
  const { role } = useViewer();
  const [typed, setTyped] = useState('');
  const [picked, setPicked] = useState('');
  const q = typed.trim();
  const board = useQuery(queries.board({ q, limit: ISSUES_SHOWN }));

  const pages = [...DESTINATIONS, ...TASKS.filter(({ permission }) => can(role, permission))].filter(({ label }) =>
    label.toLowerCase().includes(q.toLowerCase()),
  );
  const issues = (board.data?.columns.flatMap(({ cards }) => cards) ?? [])
    .sort((a, b) => b.updatedAt.localeCompare(a.updatedAt))
    .slice(0, ISSUES_SHOWN);
  // Issues arrive after the keystroke, so the first entry stands in for a picked one that has gone.
  const hrefs = [...pages.map(({ href }) => href), ...issues.map(({ id }) => issuePath(id))];

  function go(href: string) {
    onClose();
    router.push(href);
  }

  return (
    <Overlay onClose={onClose}>
      <Dialog.Title className="sr-only">Go to</Dialog.Title>
      <Command
        label="Find an issue or a page"
        shouldFilter={false}
        loop
        value={hrefs.includes(picked) ? picked : (hrefs[0] ?? '')}
        onValueChange={setPicked}
        className="flex min-h-0 flex-col"
      >
        <Command.Input
          value={typed}
          onValueChange={setTyped}
          maxLength={500}
          placeholder="Find an issue or a page"
          className="h-12 shrink-0 border-b px-4 text-base outline-none"
        />
        <Command.List className="overflow-y-auto p-2">
          <Command.Empty className="p-6 text-center text-muted">
            {board.error ? problemOf(board.error) : board.isFetching ? 'Searching…' : 'Nothing matches.'}
          </Command.Empty>
          {pages.map(({ href, label, icon: Icon }) => (
            <Command.Item key={href} value={href} onSelect={go} className={MENU_ITEM}>
              <Icon />
              {label}
            </Command.Item>
          ))}
          {issues.map(({ id, key, title, status }) => (
            <Command.Item key={id} value={issuePath(id)} onSelect={go} className={MENU_ITEM}>
              <SignIcon sign={STATUS_SIGNS[status]} />
              <span className="shrink-0 text-muted">{key}</span>
              <span className="truncate">{title}</span>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
    </Overlay>
  );
}
