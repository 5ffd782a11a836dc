import clsx from 'clsx';
import { ChevronRight } from 'lucide-react';
import Link from 'next/link';
import { useId, type ReactNode } from 'react';

const WIDTHS = { form: 'max-w-3xl', wide: 'max-w-7xl' };

interface PageProps {
  title: string;
  parent?: { label: string; href: string };
  /** Set when the page has a heading of its own, so that the title here is only a breadcrumb. */
  ownHeading?: boolean;
  actions?: ReactNode;
  width?: keyof typeof WIDTHS;
  children: ReactNode;
}

export function Page({ title, parent, ownHeading, actions, width = 'wide', children }: PageProps) {
  const Title = ownHeading ? 'span' : 'h1';
  return (
    <>
      <div className="flex min-h-12 flex-wrap items-center gap-2 border-b px-4 py-1.5 sm:px-6 print:hidden">
        <div className="mr-auto flex min-w-0 items-center gap-1.5">
          {parent && (
            <>
              <Link href={parent.href} className="text-muted hover:text-ink">
                {parent.label}
              </Link>
              <ChevronRight className="size-3.5 text-muted" />
            </>
          )}
          <Title className="truncate font-semibold">{title}</Title>
        </div>
        {actions}
      </div>
      <div className={clsx('mx-auto w-full flex-1 p-4 sm:p-6 print:p-0', WIDTHS[width])}>{children}</div>
    </>
  );
}

interface SectionProps {
  title: string;
  hint?: ReactNode;
  aside?: ReactNode;
  children: ReactNode;
}

export function Section({ title, hint, aside, children }: SectionProps) {
  const heading = useId();
  return (
    <section aria-labelledby={heading} className="min-w-0">
      <div className="mb-3 flex flex-wrap items-end justify-between gap-x-4 gap-y-2">
        <div className="min-w-0 flex-1 basis-44">
          <h2 id={heading} className="text-base font-semibold">
            {title}
          </h2>
          {hint && <p className="text-muted">{hint}</p>}
        </div>
        {aside}
      </div>
      {children}
    </section>
  );
}

/** A section of a form. */
export function Group({ children, ...section }: SectionProps) {
  return (
    <Section {...section}>
      <div className="card space-y-4 p-4">{children}</div>
    </Section>
  );
}
