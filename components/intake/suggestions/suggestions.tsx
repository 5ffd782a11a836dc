import { useQuery } from '@tanstack/react-query';
import { Button } from '@/components/ui/button';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { Section } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { read } from '@/lib/client/read';
import { useChange } from '@/lib/client/use-change';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Issue } from '@/lib/contracts/issue';
import { Matches } from './matches';

/** What may spare the work on a filed issue. It shows nothing if there is none, or once the issue is dealt with. */
export function Suggestions({ issue }: { issue: Issue }) {
  const { id, title, description, intake } = issue;
  const isOpen = !['fixing', 'fixed', 'resolved', 'closed'].includes(issue.status) && issue.duplicateOf === null;
  const { data } = useQuery({
    // Not under the issue's own key: a busy runner would have it searched for several times a second.
    ...read(['suggestions', id, title, description, intake.error], api.getSuggestions, { params: { id } }),
    enabled: isOpen,
  });
  const close = useChange((of: string) => call(api.actOnIssue, { params: { id }, body: { action: 'duplicate', of } }));
  const mayClose = useCan('investigate') && issue.nextStep.actions.includes('close');
  if (!isOpen || !data) return null;

  const { otherRoute, duplicates, solutions } = data;
  if (!otherRoute && duplicates.length + solutions.length === 0) return null;
  return (
    <Section title="Suggestions" hint="Found by the report’s words. The work does not wait for them.">
      <div className="space-y-2">
        {otherRoute && (
          <Notice tone="accent" title={otherRoute.title}>
            {otherRoute.advice}
          </Notice>
        )}
        <ErrorNotice error={close.error} />
        <div className="card divide-y empty:hidden">
          <Matches
            duplicates={duplicates}
            solutions={solutions}
            action={(original) =>
              mayClose && (
                <Button
                  small
                  aria-label={`Close as duplicate of ${original.key}`}
                  pending={close.isPending && close.variables === original.id}
                  disabled={close.isPending}
                  onClick={() => close.mutate(original.id)}
                >
                  Close as duplicate
                </Button>
              )
            }
          />
        </div>
      </div>
    </Section>
  );
}
