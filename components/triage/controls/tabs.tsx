import type { ReactNode } from 'react';
import { useUrlFilter } from '@/lib/client/use-url-filter';

interface Props {
  label: string;
  /** The filter of the URL that holds the choice. */
  name: string;
  tabs: { value: string; label: string; aside?: ReactNode }[];
}

export function Tabs({ label, name, tabs }: Props) {
  const [chosen, choose] = useUrlFilter(name);
  const current = tabs.find(({ value }) => value === chosen) ?? tabs[0];
  return (
    <nav aria-label={label} className="-mt-2 mb-5 flex gap-5 border-b">
      {tabs.map((tab) => (
        <button
          key={tab.value}
          type="button"
          aria-current={tab === current ? 'page' : undefined}
          onClick={() => choose(tab.value)}
          className="relative -mb-px flex items-center gap-1.5 border-b-2 border-transparent py-2 font-medium whitespace-nowrap text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {tab.label}
          {tab.aside}
        </button>
      ))}
    </nav>
  );
}
