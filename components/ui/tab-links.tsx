import clsx from 'clsx';
import Link from 'next/link';

interface Props {
  label: string;
  tabs: { href: string; label: string; current: boolean }[];
  className?: string;
}

/** Tabs that are pages of their own. */
export function TabLinks({ label, tabs, className }: Props) {
  return (
    <nav aria-label={label} className={clsx('flex flex-wrap gap-x-5 print:hidden', className)}>
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab.current ? 'page' : undefined}
          className="-mb-px border-b-2 border-transparent py-2 font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
