'use client';

import { useQuery } from '@tanstack/react-query';
import { useParams } from 'next/navigation';
import { Diff } from '@/components/ui/code/diff';
import { Markdown } from '@/components/ui/code/markdown';
import { DocumentSection, DocumentTitle, Missing } from '@/components/history/documents/report-document';
import { ButtonLink } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { Loaded } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { Prose } from '@/components/ui/sentence';
import { issuePath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { SolutionFacts } from './solution-facts';

export function SolutionPage() {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(queries.solution(id));
  return (
    <Page
      title={query.data?.issueKey ?? 'Solution'}
      parent={{ label: 'Solutions', href: '/solutions' }}
      width="form"
      actions={query.data && <ButtonLink href={issuePath(query.data.issueId)}>Open the issue</ButtonLink>}
    >
      <Loaded query={query} what="solution">
        {(solution) => (
          <article aria-label="Solution">
            <div className="space-y-2">
              <DocumentTitle>{solution.issueTitle}</DocumentTitle>
              <SolutionFacts solution={solution} />
            </div>
            <DocumentSection title="Cause">
              {solution.cause ? <Prose>{solution.cause}</Prose> : <Missing>No cause was diagnosed.</Missing>}
            </DocumentSection>
            <DocumentSection title="Approach">
              <Prose className="font-medium">{solution.title}</Prose>
              <Markdown>{solution.approach}</Markdown>
            </DocumentSection>
            <DocumentSection title="Patch" aside={<CopyButton text={solution.patch} what="the patch" />}>
              <Diff patch={solution.patch} />
            </DocumentSection>
          </article>
        )}
      </Loaded>
    </Page>
  );
}
