'use client';

import { queries } from '@/lib/client/queries';
import { StartPostmortem } from './start-postmortem';
import { Exports, reportFiles } from '@/components/history/documents/download-report';
import { ReportView } from '@/components/history/documents/report-document';
import { Badge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { Fetched } from '@/components/ui/loaded';
import { Section } from '@/components/ui/page';
import { INCIDENT_SIGNS, SEVERITY_SIGNS } from '@/components/ui/verdict-signs';
import { postmortemPath } from '@/lib/client/paths';
import type { Incident } from '@/lib/contracts/incident';
import { ActionItems } from './action-items';
import { IncidentFrame, WithSide } from './incident-frame';
import { POSTMORTEM_SIGNS, regressedSign } from './signs';

function PostmortemCard({ incident: { id, postmortem } }: { incident: Incident }) {
  return (
    <Section title="Postmortem">
      <div className="card flex flex-wrap items-center justify-between gap-3 px-4 py-3">
        {postmortem ? (
          <>
            <Badge sign={POSTMORTEM_SIGNS[postmortem]} />
            <ButtonLink href={postmortemPath(id)}>Open the postmortem</ButtonLink>
          </>
        ) : (
          <>
            <p className="text-muted">It starts from this incident’s timeline and root cause.</p>
            <StartPostmortem incidentId={id} />
          </>
        )}
      </div>
    </Section>
  );
}

function IncidentView({ incident }: { incident: Incident }) {
  const issue = { id: incident.issueId, key: incident.issueKey };
  const side = (
    <>
      <div className="print:hidden">
        <PostmortemCard incident={incident} />
      </div>
      <ActionItems issue={issue} />
      <div className="flex flex-wrap gap-2 print:hidden">
        <Exports {...reportFiles(issue, 'incident')} />
      </div>
    </>
  );
  return (
    <WithSide side={side}>
      <div className="mb-2 flex flex-wrap gap-2 print:hidden">
        <Badge sign={INCIDENT_SIGNS[incident.status]} />
        <Badge sign={SEVERITY_SIGNS[incident.severity]}>{SEVERITY_SIGNS[incident.severity].label} severity</Badge>
        {incident.regressions > 0 && <Badge sign={regressedSign(incident.regressions)} />}
      </div>
      <article aria-label="Incident report">
        <Fetched query={queries.report(issue.id, 'incident')} what="report">
          {({ sections, ...document }) => (
            <ReportView report={{ ...document, sections: sections.filter(({ title }) => title !== 'Action items') }} />
          )}
        </Fetched>
      </article>
    </WithSide>
  );
}

export const IncidentPage = () => <IncidentFrame>{(incident) => <IncidentView incident={incident} />}</IncidentFrame>;
