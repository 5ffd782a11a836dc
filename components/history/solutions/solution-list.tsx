'use client';

import { useInfiniteQuery } from '@tanstack/react-query';
import { Lightbulb } from 'lucide-react';
import Link from 'next/link';
import { CategoryFilter, ProjectFilter, useChoice, useCommonFilters } from '@/components/history/incidents/filters';
import { HistoryPage } from '@/components/history/incidents/history-page';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Prose, Sentence } from '@/components/ui/sentence';
import { solutionPath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import type { SolutionSummary } from '@/lib/contracts/solution';
import { HYPOTHESIS_CATEGORIES } from '@/lib/domain/vocabulary';
import { SolutionFacts } from './solution-facts';

function SolutionRow({ solution }: { solution: SolutionSummary }) {
  const { id, issueKey, issueTitle, title, cause, files } = solution;
  return (
    <li>
      <Link href={solutionPath(id)} prefetch={false} className="block space-y-1 px-4 py-3 hover:bg-sunken">
        <h2 className="font-medium">
          <span className="mr-1 font-normal text-muted">{issueKey}</span> <Sentence>{issueTitle}</Sentence>
        </h2>
        <Prose className="line-clamp-2 text-muted empty:hidden">{cause}</Prose>
        <p className="line-clamp-2">
          <Sentence>{title}</Sentence> <code className="ml-1 text-xs text-muted">{files.join(', ')}</code>
        </p>
        <SolutionFacts solution={solution} />
      </Link>
    </li>
  );
}

const row = (solution: SolutionSummary) => <SolutionRow key={solution.id} solution={solution} />;

export function SolutionList() {
  const filter = { ...useCommonFilters(), category: useChoice('category', HYPOTHESIS_CATEGORIES) };
  const solutions = useInfiniteQuery(queries.solutions(filter));
  const empty = (
    <EmptyState icon={Lightbulb} title="No solutions yet" actions={<ButtonLink href="/">Go to the board</ButtonLink>}>
      A pushed fix is kept here if its cause was confirmed or it changes more than one line. Later reports and agents
      are shown those that match.
    </EmptyState>
  );
  return (
    <HistoryPage path="/solutions" query={solutions} filter={filter} empty={empty} row={row}>
      <ProjectFilter />
      <CategoryFilter />
    </HistoryPage>
  );
}
