import { useQueryClient } from '@tanstack/react-query';
import { Tag, UserRound } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { SEVERITY_SIGNS } from '@/components/ui/verdict-signs';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { TRIAGE_LIMITS } from '@/lib/domain/triage/board';
import { Avatar, Labels } from './issue-parts';
import { TriageControls } from './triage-controls';
import { useTriage } from './use-triage';
import { VERBS, type Verb } from './verbs';

const PROPERTY = '-mx-1.5 flex min-h-6 min-w-0 flex-wrap items-center gap-1 rounded-md px-1.5';

/** The severity, assignee and labels on an issue's page. To open the page is to have read its notifications. */
export function IssueProperties() {
  const client = useQueryClient();
  const editable = useCan('investigate');
  const triage = useTriage(([id]) => client.invalidateQueries({ queryKey: ['issue', id] }));
  const issue = triage.asExpected(useIssue());
  const { id: issueId, severity, assignee, labels } = issue;

  useEffect(() => {
    // If this fails they stay unread, which the inbox shows.
    call(api.markRead, { body: { issueId } }).catch(() => undefined);
  }, [issueId]);

  const property = (verb: Verb, content: ReactNode) =>
    editable ? (
      <button
        type="button"
        aria-haspopup="dialog"
        aria-keyshortcuts={VERBS[verb].shortcut}
        title={VERBS[verb].label}
        onClick={() => triage.take(verb, [issue])}
        className={`${PROPERTY} hover:bg-hover hover:text-ink`}
      >
        {content}
      </button>
    ) : (
      <span className={PROPERTY}>{content}</span>
    );

  return (
    <>
      {property(
        'severity',
        <Badge plain sign={SEVERITY_SIGNS[severity]}>
          {SEVERITY_SIGNS[severity].label} severity{issue.severityOverridden && ', overridden'}
        </Badge>,
      )}
      {property(
        'assign',
        <>
          {assignee ? <Avatar name={assignee.name} /> : <UserRound className="size-3.5" />}
          {assignee ? `Assigned to ${assignee.name}` : 'Unassigned'}
        </>,
      )}
      {(editable || labels.length > 0) &&
        property(
          'label',
          <>
            <Tag className="size-3.5" />
            {labels.length > 0 ? <Labels labels={labels} max={TRIAGE_LIMITS.labels} /> : 'No labels'}
          </>,
        )}
      <div className="absolute">
        <TriageControls triage={triage} subjects={[issue]} verbs={['assign', 'label', 'severity']} />
      </div>
    </>
  );
}
