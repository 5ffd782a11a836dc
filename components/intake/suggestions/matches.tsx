import Link from 'next/link';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { CAPTION } from '@/components/ui/facts';
import { Prose } from '@/components/ui/sentence';
import { STATUS_SIGNS } from '@/components/ui/verdict-signs';
import { issuePath, solutionPath } from '@/lib/client/paths';
import type { Suggestions } from '@/lib/contracts/intake-api';

type Duplicate = Suggestions['duplicates'][number];

interface Props extends Pick<Suggestions, 'duplicates' | 'solutions'> {
  /** Set beside a form, whose chosen files would not survive leaving the page. */
  inNewTab?: boolean;
  action?: (duplicate: Duplicate) => ReactNode;
}

function Matched({ title, children }: { title: string; children: ReactNode[] }) {
  if (children.length === 0) return null;
  return (
    <div className="px-4 py-3">
      <h3 className={CAPTION}>{title}</h3>
      <ul aria-label={title} className="mt-1.5 space-y-2.5">
        {children}
      </ul>
    </div>
  );
}

/** Likely duplicates and past solutions, as rows of a card. */
export function Matches({ duplicates, solutions, inNewTab, action }: Props) {
  const link = (href: string, key: string, title: string) => (
    <Link href={href} prefetch={false} target={inNewTab ? '_blank' : undefined} className="group line-clamp-2">
      <span className="text-muted">{key}</span>{' '}
      <Prose as="span" className="font-medium group-hover:underline">
        {title}
      </Prose>
    </Link>
  );
  return (
    <>
      <Matched title="Likely duplicates">
        {duplicates.map((duplicate) => (
          <li key={duplicate.id} className="flex flex-wrap items-center gap-x-3 gap-y-1">
            <div className="min-w-0 flex-1 basis-48">
              {link(issuePath(duplicate.id), duplicate.key, duplicate.title)}
              <Badge plain sign={STATUS_SIGNS[duplicate.status]} />
            </div>
            {action?.(duplicate)}
          </li>
        ))}
      </Matched>
      <Matched title="Past solutions">
        {solutions.map(({ id, issueKey, title, cause }) => (
          <li key={id}>
            {link(solutionPath(id), issueKey, title)}
            <Prose className="line-clamp-2 text-xs text-muted">{cause}</Prose>
          </li>
        ))}
      </Matched>
    </>
  );
}
