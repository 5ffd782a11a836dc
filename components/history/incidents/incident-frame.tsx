import { useQuery } from '@tanstack/react-query';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Loaded } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { incidentPath, issuePath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import type { Incident } from '@/lib/contracts/incident';

const HISTORY = { label: 'Incidents', href: '/incidents' };

interface Props {
  /** That of a page below the incident's own. */
  title?: string;
  children: (incident: Incident) => ReactNode;
}

export function IncidentFrame({ title, children }: Props) {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(queries.incident(id));
  const name = query.data ? `Incident ${query.data.issueKey}` : 'Incident';
  return (
    <Page
      title={title ?? name}
      parent={title ? { label: name, href: incidentPath(id) } : HISTORY}
      actions={query.data && <ButtonLink href={issuePath(query.data.issueId)}>Open the issue</ButtonLink>}
    >
      <Loaded query={query} what="incident">
        {children}
      </Loaded>
    </Page>
  );
}

/** A document, with what belongs to it at its side. On a phone and on paper that comes after it. */
export function WithSide({ side, children }: { side: ReactNode; children: ReactNode }) {
  return (
    <div className="grid items-start justify-center gap-x-10 gap-y-8 grid-cols-[minmax(0,48rem)] lg:grid-cols-[minmax(0,48rem)_20rem] print:block">
      <div className="min-w-0">{children}</div>
      <div className="min-w-0 space-y-6 print:mt-6">{side}</div>
    </div>
  );
}
