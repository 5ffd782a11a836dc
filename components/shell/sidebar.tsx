import clsx from 'clsx';
import { Search, SquarePen } from 'lucide-react';
import Link from 'next/link';
import { usePathname, useRouter } from 'next/navigation';
import { useState } from 'react';
import { UnreadCount } from '@/components/triage/inbox/unread';
import { Key } from '@/components/ui/badge';
import { Logo } from '@/components/ui/logo';
import { useShortcut } from '@/lib/client/use-shortcut';
import { useCan } from '@/lib/client/viewer';
import { AccountMenu } from './account-menu';
import { CommandPalette } from './command-palette';
import { DESTINATIONS } from './destinations';

const ITEM = 'flex h-8 items-center gap-2 rounded-md px-2 font-medium hover:text-ink';

/** A column on a laptop; on a phone, two rows above the page. */
export function Sidebar() {
  const pathname = usePathname();
  const router = useRouter();
  const canReport = useCan('report');
  const [searching, setSearching] = useState(false);
  useShortcut('mod+k', () => setSearching(!searching));
  useShortcut(canReport ? 'c' : undefined, () => router.push('/issues/new'));

  return (
    <header className="flex shrink-0 items-center gap-1 bg-canvas px-3 py-2 max-lg:flex-wrap max-lg:border-b lg:sticky lg:top-0 lg:h-dvh lg:w-52 lg:flex-col lg:items-stretch lg:border-r print:hidden">
      <Link href="/" className="mr-auto flex h-8 items-center rounded-md px-1 lg:mb-2">
        <Logo />
      </Link>
      {canReport && (
        <Link href="/issues/new" aria-keyshortcuts="c" className={clsx(ITEM, 'card')}>
          <SquarePen className="text-accent" />
          Report a bug
          <Key>C</Key>
        </Link>
      )}
      <button type="button" onClick={() => setSearching(true)} className={clsx(ITEM, 'text-muted hover:bg-hover')}>
        <Search />
        <span className="max-lg:sr-only">Go to…</span>
        <Key>Ctrl K</Key>
      </button>
      <nav
        aria-label="Main"
        className="flex gap-0.5 max-lg:order-last max-lg:w-full max-lg:flex-wrap lg:mt-3 lg:flex-1 lg:flex-col"
      >
        {DESTINATIONS.map(({ href, label, icon: Icon, holds }) => (
          <Link
            key={href}
            href={href}
            aria-current={holds.test(pathname) ? 'page' : undefined}
            className={clsx(
              ITEM,
              'text-muted hover:bg-hover aria-[current]:bg-line/70 aria-[current]:text-ink max-lg:flex-auto max-lg:justify-center max-sm:basis-1/6 max-sm:px-1.5',
            )}
          >
            <Icon className="max-sm:hidden" />
            {label}
            {href === '/inbox' && <UnreadCount />}
          </Link>
        ))}
      </nav>
      <AccountMenu />
      {searching && <CommandPalette onClose={() => setSearching(false)} />}
    </header>
  );
}
