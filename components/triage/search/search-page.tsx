'use client';

import { useInfiniteQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { Search, SearchX } from 'lucide-react';
import Link from 'next/link';
import { useRef } from 'react';
import { Tabs } from '@/components/triage/controls/tabs';
import { SignIcon } from '@/components/ui/badge';
import { EmptyState } from '@/components/ui/empty-state';
import { ShowMore } from '@/components/ui/lists';
import { Loaded } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { SearchBox } from '@/components/ui/search-box';
import { queries } from '@/lib/client/queries';
import { useShortcut } from '@/lib/client/use-shortcut';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import type { SearchHit, SearchResults } from '@/lib/contracts/search';
import { SEARCH_KINDS } from '@/lib/domain/issues/search';
import { hitPath, Marked, signOf } from './hit';

const TABS = [
  { value: '', label: 'Everything' },
  { value: 'issue', label: 'Issues' },
  { value: 'incident', label: 'Incidents' },
  { value: 'solution', label: 'Solutions' },
];

const CODE = ['Error', 'Patch'];

function Hit({ hit }: { hit: SearchHit }) {
  const sign = signOf(hit);
  return (
    <li>
      <Link href={hitPath(hit)} prefetch={false} className="flex gap-2.5 px-4 py-3 -outline-offset-2 hover:bg-sunken">
        <SignIcon silent sign={sign} className="mt-0.5" />
        <div className="min-w-0 space-y-0.5">
          <p className="font-medium">
            <Marked pieces={hit.title} />
          </p>
          <p className={clsx('line-clamp-3 text-muted', CODE.includes(hit.source) && 'font-mono text-xs')}>
            <Marked pieces={hit.snippet} />
          </p>
          <p className="text-xs text-muted">
            {[hit.issueKey, sign.label, hit.projectName, hit.source].filter(Boolean).join(' · ')}
          </p>
        </div>
      </Link>
    </li>
  );
}

function Results({ pages }: { pages: SearchResults[] }) {
  const list = useRef<HTMLOListElement>(null);
  const hits = pages.flatMap(({ items }) => items);

  function step(by: number) {
    const links = [...(list.current?.querySelectorAll('a') ?? [])];
    links[Math.max(0, links.findIndex((link) => link === document.activeElement) + by)]?.focus();
  }
  useShortcut('j', () => step(1));
  useShortcut('k', () => step(-1));

  if (hits.length === 0) {
    return (
      <EmptyState icon={SearchX} title="Nothing matches">
        Every word has to be found, so try fewer.
      </EmptyState>
    );
  }
  return (
    <>
      {pages[0]?.corrections.map(({ typed, taken }, index) => (
        <p key={index} className="text-muted">
          Showing results for {taken.map((word) => `“${word}”`).join(' or ')} in place of “{typed}”.
        </p>
      ))}
      <ol ref={list} aria-label="Results" className="card divide-y overflow-hidden">
        {hits.map((hit) => (
          <Hit key={`${hit.kind} ${hit.id}`} hit={hit} />
        ))}
      </ol>
    </>
  );
}

export function SearchPage() {
  const [q] = useUrlFilter('q');
  const [chosen] = useUrlFilter('kind');
  const query = useInfiniteQuery(
    queries.search(
      q,
      SEARCH_KINDS.find((kind) => kind === chosen),
    ),
  );
  return (
    <Page title="Search" width="form">
      <div className="mb-4 flex *:w-full!">
        <SearchBox label="Search everything" autoFocus={!q} />
      </div>
      <Tabs label="Kinds" name="kind" tabs={TABS} />
      {q ? (
        <div className="space-y-3">
          <Loaded query={query} what="search">
            {({ pages }) => <Results pages={pages} />}
          </Loaded>
          <ShowMore query={query}>Show more</ShowMore>
        </div>
      ) : (
        <EmptyState icon={Search} title="Search issues, incidents and solutions">
          Paste an error, or type a key, a function’s name or a few words. A typo does no harm.
        </EmptyState>
      )}
    </Page>
  );
}
