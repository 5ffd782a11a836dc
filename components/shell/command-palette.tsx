import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Command } from 'cmdk';
import { Bookmark, FileUp, Plus, Search, SquarePen } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { Dialog } from 'radix-ui';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { viewPath } from '@/components/triage/board/saved-views';
import { HitIcon, hitPath, Marked, searchPath } from '@/components/triage/search/hit';
import { holds } from '@/components/triage/controls/picker';
import { Key } from '@/components/ui/badge';
import { Overlay } from '@/components/ui/dialog';
import { MENU_ITEM } from '@/components/ui/menu';
import { problemOf } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { currentCommands } from '@/lib/client/use-command';
import { useViewer } from '@/lib/client/viewer';
import { can } from '@/lib/domain/identity/permissions';
import { DESTINATIONS } from './destinations';

const TASKS = [
  { href: '/search', label: 'Search', icon: Search, permission: 'read' },
  { href: '/issues/new', label: 'Report a bug', icon: SquarePen, permission: 'report' },
  { href: '/import', label: 'Import a backlog', icon: FileUp, permission: 'report' },
  { href: '/projects/new', label: 'Add a project', icon: Plus, permission: 'configure' },
  { href: '/playbooks/new', label: 'Write a playbook', icon: Plus, permission: 'configure' },
] as const;

interface Entry {
  id: string;
  group: string;
  content: ReactNode;
  run: () => void;
}

const RESULTS = 'Results';
const HEADING =
  '**:[[cmdk-group-heading]]:px-2 **:[[cmdk-group-heading]]:py-1 **:[[cmdk-group-heading]]:text-xs **:[[cmdk-group-heading]]:text-muted';

export function CommandPalette({ onClose }: { onClose: () => void }) {
  const router = useRouter();
  const { role } = useViewer();
  const [commands] = useState(currentCommands);
  const [typed, setTyped] = useState('');
  const [picked, setPicked] = useState('');
  const q = typed.trim();
  const found = useQuery({ ...queries.bestHits(q), placeholderData: keepPreviousData });
  const views = useQuery(queries.views()).data?.items ?? [];

  const actions = commands.filter(holds(q)).map(({ label, icon: Icon, shortcut, subject, run }): Entry => ({
    ...{ id: label, group: subject || 'Help', run },
    content: (
      <>
        <Icon />
        {label}
        {shortcut && <Key>{shortcut.toUpperCase()}</Key>}
      </>
    ),
  }));
  const places = [
    ...DESTINATIONS,
    ...TASKS.filter(({ permission }) => can(role, permission)),
    ...views.map((view) => ({ href: viewPath(view), label: view.name, icon: Bookmark })),
  ];
  const pages = places.filter(holds(q)).map(({ href, label, icon: Icon }): Entry => ({
    ...{ id: `${label} ${href}`, group: 'Go to', run: () => router.push(href) },
    content: (
      <>
        <Icon />
        <span className="truncate">{label}</span>
      </>
    ),
  }));
  const hits = (q ? (found.data?.items ?? []) : []).map((hit): Entry => ({
    ...{ id: hitPath(hit), group: RESULTS, run: () => router.push(hitPath(hit)) },
    content: (
      <>
        <HitIcon hit={hit} />
        <span className="shrink-0 text-muted">{hit.issueKey}</span>
        <span className="truncate">
          <Marked pieces={hit.title} />
        </span>
        {hit.kind !== 'issue' && <span className="ml-auto text-xs text-muted capitalize">{hit.kind}</span>}
      </>
    ),
  }));
  const isHelp = ({ group }: Entry) => group === 'Help';
  const entries = [...actions.filter((entry) => !isHelp(entry)), ...pages, ...actions.filter(isHelp), ...hits];
  // Results arrive after the keystroke, so the first entry stands in for a picked one that has gone.
  const current = entries.find(({ id }) => id === picked) ?? entries[0];

  /** Enter may come before the results do, and then means the best of those and not of the last search. */
  function onKeyDown(event: KeyboardEvent) {
    const isEarly = q !== '' && (found.isPlaceholderData || found.isPending) && (current?.group ?? RESULTS) === RESULTS;
    if (event.key !== 'Enter' || !isEarly || event.nativeEvent.isComposing) return;
    event.preventDefault();
    void found.refetch({ cancelRefetch: false }).then(({ data, isPlaceholderData }) => {
      const best = isPlaceholderData ? undefined : data?.items[0];
      if (!best) return;
      onClose();
      router.push(hitPath(best));
    });
  }

  return (
    <Overlay onClose={onClose}>
      <Dialog.Title className="sr-only">Command palette</Dialog.Title>
      <Command
        label="Search, or type a command"
        shouldFilter={false}
        loop
        vimBindings={false}
        value={current?.id ?? ''}
        onValueChange={setPicked}
        onKeyDown={onKeyDown}
        className="flex min-h-0 flex-col"
      >
        <Command.Input
          value={typed}
          onValueChange={setTyped}
          maxLength={500}
          placeholder="Search, or type a command"
          className="h-12 shrink-0 border-b px-4 text-base outline-none"
        />
        <Command.List hidden={!current} className={`max-h-112 overflow-y-auto p-2 ${HEADING}`}>
          {[...new Set(entries.map(({ group }) => group))].map((heading) => (
            <Command.Group key={heading} heading={heading}>
              {entries
                .filter(({ group }) => group === heading)
                .map(({ id, content, run }) => (
                  <Command.Item
                    key={id}
                    value={id}
                    onSelect={() => {
                      onClose();
                      run();
                    }}
                    className={MENU_ITEM}
                  >
                    {content}
                  </Command.Item>
                ))}
            </Command.Group>
          ))}
        </Command.List>
      </Command>
      {!current && (
        <p role="status" className="p-6 text-center text-muted">
          {found.error ? problemOf(found.error) : found.isFetching ? 'Searching…' : 'Nothing matches.'}
        </p>
      )}
      {hits.length > 0 && (
        <p className="border-t px-4 py-2 text-xs">
          <Link href={searchPath(q)} prefetch={false} onClick={onClose} className="link">
            See all results, with their text
          </Link>
        </p>
      )}
    </Overlay>
  );
}
