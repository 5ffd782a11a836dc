import { Button } from '@/components/ui/button';
import { Copyable } from '@/components/ui/copy-button';
import { Dialog } from '@/components/ui/dialog';
import { Fact } from '@/components/ui/facts';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { useChange } from '@/lib/client/use-change';
import { api } from '@/lib/contracts/api';
import type { Integration } from '@/lib/contracts/integration';
import { isForge } from '@/lib/domain/integrations/kinds';
import { FORGE_WORDS } from './words';

function instructionsFor({ kind, name }: Integration): string {
  if (isForge(kind)) {
    const { where, events } = FORGE_WORDS[kind];
    return `To file issues by label or comment, and to hear of merges at once, add a webhook to ${name} under ${where}. Choose the events ${events}.`;
  }
  return kind === 'sentry'
    ? 'In Sentry, make an internal integration with this webhook URL and “Alert Rule Action” on, and add it to an alert rule. Then edit this integration, and enter its client secret.'
    : 'Have the receiver check each request with this secret, by any Standard Webhooks library.';
}

interface Props {
  integration: Integration;
  /** Known only just after it was made. */
  secret?: string | null;
  onClose: () => void;
}

/** What is left to do at the service's end. */
export function SetupDialog({ integration, secret: first, onClose }: Props) {
  const { id, kind, name, hookUrl } = integration;
  const renewal = useChange(() => call(api.renewIntegrationSecret, { params: { id } }));
  const secret = renewal.data?.secret ?? first;
  return (
    <Dialog title={`Set up ${name}`} onClose={onClose}>
      <div className="grid gap-3">
        <p>{instructionsFor(integration)}</p>
        <dl className="grid gap-3">
          {hookUrl && (
            <Fact name="Webhook URL">
              <Copyable text={hookUrl} what="the webhook URL" />
            </Fact>
          )}
          {kind !== 'sentry' && (
            <Fact name="Secret">
              {secret ? (
                <Copyable text={secret} what="the secret" />
              ) : (
                <div className="flex items-center justify-between gap-3">
                  <span className="text-muted">It was shown once. A new one ends the old at once.</span>
                  <Button small pending={renewal.isPending} onClick={() => renewal.mutate()}>
                    Make a new secret
                  </Button>
                </div>
              )}
            </Fact>
          )}
        </dl>
        {secret && <Notice tone="warn">Copy the secret now: it is not shown again.</Notice>}
        <ErrorNotice error={renewal.error} />
        <Button autoFocus className="justify-self-end" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
