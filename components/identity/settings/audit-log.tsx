'use client';

import { useInfiniteQuery } from '@tanstack/react-query';
import { ScrollText } from 'lucide-react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { SelectField } from '@/components/ui/fields';
import { ShowMore } from '@/components/ui/lists';
import { Loaded } from '@/components/ui/loaded';
import { Section } from '@/components/ui/page';
import { Time } from '@/components/ui/time';
import { queries } from '@/lib/client/queries';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { AUDIT_AREAS, type AuditArea, type AuditEntry } from '@/lib/contracts/team-people';

const AREA_WORDS: Record<AuditArea | '', string> = {
  '': 'Everything',
  sign_ins: 'Sign-ins and passwords',
  members: 'Members',
  tokens: 'Tokens',
  runners: 'Runners',
  projects: 'Projects and rules',
  agents: 'Agents and playbooks',
  settings: 'Settings',
  approvals: 'Approvals and waivers',
};

function EntryRow({ entry: { at, actor, byToken, action, subject, details, address } }: { entry: AuditEntry }) {
  return (
    <li className="flex gap-x-4 px-4 py-2.5 max-sm:flex-col">
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p>
          {byToken && 'The token '}
          <span className="font-medium">{actor}</span> {action}{' '}
          {subject && <span className="font-medium">{subject}</span>}
        </p>
        {details.length > 0 && <p className="text-xs text-muted">{details.join(' · ')}</p>}
      </div>
      <p className="shrink-0 text-xs text-muted sm:pt-px">
        <Time at={at} /> · {address}
      </p>
    </li>
  );
}

export function AuditLog() {
  const [wanted, setArea] = useUrlFilter('area');
  const area = AUDIT_AREAS.find((each) => each === wanted);
  const log = useInfiniteQuery(queries.audit(area));
  const filter = (
    <SelectField name="area" label="Show" hideLabel value={area ?? ''} options={AREA_WORDS} onChange={setArea} />
  );
  return (
    <Section
      title="Audit log"
      hint="Who signed in, who changed what, and who approved. It cannot be edited."
      aside={filter}
    >
      <Loaded query={log} what="audit log">
        {({ pages }) => (
          <div className="card">
            {pages[0]?.items.length === 0 && (
              <EmptyState
                icon={ScrollText}
                title="Nothing is recorded here yet"
                actions={area && <Button onClick={() => setArea('')}>Show everything</Button>}
              >
                Entries appear as people and tokens act.
              </EmptyState>
            )}
            <ol className="divide-y">
              {pages.flatMap(({ items }) => items.map((entry) => <EntryRow key={entry.id} entry={entry} />))}
            </ol>
          </div>
        )}
      </Loaded>
      <ShowMore query={log} className="mt-3 w-full">
        Show older entries
      </ShowMore>
    </Section>
  );
}
