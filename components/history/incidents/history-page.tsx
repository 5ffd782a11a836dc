import type { ReactNode } from 'react';
import { Page } from '@/components/ui/page';
import { TabLinks } from '@/components/ui/tab-links';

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
      <TabLinks
        label="History"
        className="-mt-2 border-b"
        tabs={Object.entries(TABS).map(([href, { label }]) => ({ href, label, current: href === path }))}
      />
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
