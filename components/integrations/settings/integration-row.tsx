import { FlaskConical, ScrollText, Webhook } from 'lucide-react';
import { Tag } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Confirm } from '@/components/ui/confirm';
import { DialogButton } from '@/components/ui/dialog';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { useChange } from '@/lib/client/use-change';
import { api } from '@/lib/contracts/api';
import type { Integration } from '@/lib/contracts/integration';
import { SERVICE_NAMES } from '@/lib/domain/integrations/kinds';
import { DeliveryLog, DeliverySummary } from './delivery-log';
import { IntegrationDialog } from './integration-dialog';
import { SetupDialog } from './setup-dialog';

const factsOf = ({ project, baseUrl, label, topics, kind, hasSecret }: Integration) =>
  [
    project?.name ?? 'Every project',
    baseUrl && new URL(baseUrl).host,
    label && `label “${label}”`,
    topics.join(', '),
    kind === 'sentry' && !hasSecret && 'no client secret yet',
  ].filter(Boolean);

export function IntegrationRow({ integration }: { integration: Integration }) {
  const { id, kind, name, enabled, problem, lastDelivery } = integration;
  const params = { id };
  const test = useChange(() => call(api.testIntegration, { params }));
  const toggle = useChange(() => call(api.switchIntegration, { params, body: { enabled: !enabled } }));
  const error = test.error ?? toggle.error;
  const switchButton = (
    <Button small variant={enabled ? 'quiet' : 'secondary'} pending={toggle.isPending} onClick={() => toggle.mutate()}>
      Switch {enabled ? 'off' : 'on'}
    </Button>
  );
  return (
    <li aria-label={name} className="space-y-2.5 px-4 py-3">
      <div className="-mr-2 flex items-start">
        <div className="min-w-0 flex-1">
          <p className="flex flex-wrap items-center gap-x-2 font-medium">
            <span className="truncate">{name}</span>
            {name !== SERVICE_NAMES[kind] && <Tag>{SERVICE_NAMES[kind]}</Tag>}
          </p>
          <p className="text-xs wrap-anywhere text-muted">{factsOf(integration).join(' · ')}</p>
        </div>
        <DialogButton small variant="quiet" aria-label={`Edit ${name}`} label="Edit">
          {(close) => <IntegrationDialog integration={integration} onClose={close} />}
        </DialogButton>
        <Confirm verb="Remove" subject={name} act={() => call(api.removeIntegration, { params })}>
          Its secrets and its delivery log are deleted. Issues keep their links.
        </Confirm>
      </div>
      {!enabled && (
        <Notice tone={problem ? 'bad' : 'warn'} action={switchButton}>
          It is switched off. {problem}
        </Notice>
      )}
      <div role="status">
        {lastDelivery ? <DeliverySummary delivery={lastDelivery} /> : <p className="text-muted">Not tested yet.</p>}
      </div>
      <div className="flex flex-wrap gap-2">
        <Button small icon={FlaskConical} pending={test.isPending} onClick={() => test.mutate()}>
          Test
        </Button>
        <DialogButton small icon={ScrollText} label="Deliveries">
          {(close) => <DeliveryLog integration={integration} onClose={close} />}
        </DialogButton>
        {kind !== 'slack' && (
          <DialogButton small icon={Webhook} label="Set-up">
            {(close) => <SetupDialog integration={integration} onClose={close} />}
          </DialogButton>
        )}
        {enabled && <span className="-mr-2 ml-auto">{switchButton}</span>}
      </div>
      <ErrorNotice error={error} />
    </li>
  );
}
