import Link from 'next/link';
import type { ReactNode } from 'react';
import { Page } from '@/components/ui/page';

const TABS = {
  '/incidents': { label: 'History', title: 'Incidents' },
  '/action-items': { label: 'Action items', title: 'Action items' },
  '/solutions': { label: 'Solutions', title: 'Solutions' },
};

interface Props {
  path: keyof typeof TABS;
  actions?: ReactNode;
  filters: ReactNode;
  children: ReactNode;
}

/** What the three lists of the history share. */
export function HistoryPage({ path, actions, filters, children }: Props) {
  return (
    <Page title={TABS[path].title} actions={actions}>
      <nav aria-label="History" className="-mt-2 flex gap-5 border-b print:hidden">
        {Object.entries(TABS).map(([href, { label }]) => (
          <Link
            key={href}
            href={href}
            aria-current={href === path ? 'page' : undefined}
            className="-mb-px border-b-2 border-transparent py-2 font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
          >
            {label}
          </Link>
        ))}
      </nav>
      <div
        role="search"
        className="my-4 grid grid-cols-2 gap-2 max-sm:*:first:col-span-2 sm:flex sm:flex-wrap print:hidden"
      >
        {filters}
      </div>
      {children}
    </Page>
  );
}
