'use client';

import { NotebookPen } from 'lucide-react';
import { ActionItems } from '@/components/history/incidents/action-items';
import { dayInWords } from '@/components/history/incidents/days';
import { IncidentFrame, WithSide } from '@/components/history/incidents/incident-frame';
import { POSTMORTEM_SIGNS } from '@/components/history/incidents/signs';
import { Exports } from '@/components/history/documents/download-report';
import { DocumentSection, DocumentTitle } from '@/components/history/documents/report-document';
import { Badge } from '@/components/ui/badge';
import { EmptyState } from '@/components/ui/empty-state';
import { Fetched } from '@/components/ui/loaded';
import { queries } from '@/lib/client/queries';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { pathOf } from '@/lib/contracts/call';
import { SECTION_NAMES, SECTION_TITLES, type Postmortem } from '@/lib/contracts/postmortem';
import { PostmortemEditor } from './postmortem-editor';
import { SectionText } from './postmortem-section';
import { StartPostmortem } from '../incidents/start-postmortem';

function PostmortemView({ postmortem }: { postmortem: Postmortem }) {
  const { incidentId: id, issueId, issueKey, title, status, version, savedBy, savedAt, published } = postmortem;
  const [wanted, setWanted] = useUrlFilter('version');
  const mayEdit = useCan('investigate');
  const hasLaterDraft = published !== null && status === 'draft';
  const looksBack = hasLaterDraft && wanted === 'published';
  const shown = looksBack || status === 'published' ? published : null;
  const of = shown ? 'published' : 'draft';

  const side = (
    <>
      <ActionItems issue={{ id: issueId }} />
      <div className="flex flex-wrap gap-2 print:hidden">
        <Exports
          name={`${issueKey}-postmortem`}
          markdown={pathOf(api.exportPostmortem, { params: { id }, query: { of } })}
          json={pathOf(api.getPostmortem, { params: { id } })}
        />
      </div>
    </>
  );

  return (
    <WithSide side={side}>
      <article aria-label="Postmortem">
        <DocumentTitle>{`Postmortem ${issueKey}: ${title}`}</DocumentTitle>
        <div className="mt-2 flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
          <span role="status" aria-label="Status" className="flex">
            <Badge sign={POSTMORTEM_SIGNS[of]} />
          </span>
          {shown
            ? `Version ${shown.version}, published by ${shown.by} on ${dayInWords(shown.at)}`
            : `Version ${version}, saved by ${savedBy} on ${dayInWords(savedAt)}`}
          {hasLaterDraft && (
            <button type="button" className="link print:hidden" onClick={() => setWanted(looksBack ? '' : 'published')}>
              {looksBack ? 'Read the newer draft' : 'Read the published version'}
            </button>
          )}
        </div>
        {mayEdit && !looksBack ? (
          <PostmortemEditor postmortem={postmortem} />
        ) : (
          SECTION_NAMES.map((name) => (
            <DocumentSection key={name} title={SECTION_TITLES[name]}>
              <SectionText text={(shown ?? postmortem).sections[name]} />
            </DocumentSection>
          ))
        )}
      </article>
    </WithSide>
  );
}

export function PostmortemPage() {
  return (
    <IncidentFrame title="Postmortem">
      {({ id, postmortem }) =>
        postmortem ? (
          <Fetched query={queries.postmortem(id)} what="postmortem">
            {(started) => <PostmortemView postmortem={started} />}
          </Fetched>
        ) : (
          <EmptyState icon={NotebookPen} title="No postmortem yet" actions={<StartPostmortem incidentId={id} />}>
            It starts from this incident’s timeline and root cause. Several people can edit it at once.
          </EmptyState>
        )
      }
    </IncidentFrame>
  );
}
