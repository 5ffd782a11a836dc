import { Button } from '@/components/ui/button';
import { Confirm } from '@/components/ui/confirm';
import { Copyable } from '@/components/ui/copy-button';
import { Fetched } from '@/components/ui/loaded';
import { ErrorNotice } from '@/components/ui/notice';
import { Group } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { read } from '@/lib/client/read';
import { useChange } from '@/lib/client/use-change';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';

export function PublicFormSwitch({ projectId: id }: { projectId: string }) {
  const query = read(['public-form-of', id], api.getPublicFormPath, { params: { id } });
  const set = (open: boolean) => call(api.setPublicForm, { params: { id }, body: { open } });
  const opening = useChange(() => set(true));
  const mayChange = useCan('configure');
  return (
    <Group
      title="Public form"
      hint="For people with no account. Their reports wait in triage, and run nothing until a member accepts them."
    >
      <Fetched query={query} what="public form" rows={0}>
        {({ path }) => (
          <div className="flex items-center gap-3">
            <div className="min-w-0 flex-1">
              {path ? (
                <Copyable what="the form’s link" text={location.origin + path} />
              ) : (
                <span className="text-muted">The form is closed.</span>
              )}
            </div>
            {mayChange && path && (
              <Confirm verb="Close" subject="the public form" act={() => set(false)}>
                Its link stops working for good. Those who have reported can still follow their reports.
              </Confirm>
            )}
            {mayChange && !path && (
              <Button pending={opening.isPending} onClick={() => opening.mutate()}>
                Open the public form
              </Button>
            )}
          </div>
        )}
      </Fetched>
      <ErrorNotice error={opening.error} />
    </Group>
  );
}
