import { Ban, CircleCheck, CircleMinus, CircleX, Clock } from 'lucide-react';
import type { Sign } from '@/components/ui/badge';
import type { DeliveryState, ForgeKind, IntegrationKind, AnnouncementTopic } from '@/lib/domain/integrations/kinds';

export const DELIVERY_SIGNS: Record<DeliveryState, Sign> = {
  pending: { label: 'Waiting', tone: 'accent', icon: Clock },
  done: { label: 'Done', tone: 'good', icon: CircleCheck },
  ignored: { label: 'Ignored', tone: 'neutral', icon: CircleMinus },
  failed: { label: 'Failed', tone: 'bad', icon: CircleX },
  refused: { label: 'Refused', tone: 'warn', icon: Ban },
};

export const KIND_HINTS: Record<IntegrationKind, string> = {
  github: 'Issues in, pull requests out.',
  gitlab: 'Issues in, merge requests out.',
  gitea: 'Issues in, pull requests out.',
  sentry: 'Alerts in, with their frames.',
  slack: 'Messages to a channel.',
  webhook: 'Signed events to your own service.',
};

export const TOPIC_WORDS: Record<AnnouncementTopic, { label: string; hint: string }> = {
  approvals: { label: 'Approvals', hint: 'A proven fix awaits approval, or has been approved.' },
  stops: { label: 'Stops', hint: 'Work has stopped, and needs a person.' },
  incidents: { label: 'Incidents', hint: 'One is opened, resolved or open again.' },
};

export const FORGE_WORDS: Record<ForgeKind, { token: string; where: string; events: string }> = {
  github: {
    token: 'A fine-grained token that may read and write Contents, Issues and Pull requests.',
    where: 'Settings, Webhooks',
    events: 'Issues, Issue comments, Pull requests and Pushes',
  },
  gitlab: {
    token: 'An access token with the Developer role and the scopes api and write_repository.',
    where: 'Settings, Webhooks',
    events: 'Push, Comments, Issues (or Work items) and Merge request events',
  },
  gitea: {
    token: 'An access token that may read and write issues and repositories.',
    where: 'Settings, Webhooks',
    events: 'Push, Issues, Issue Labeled, Issue Comment and Pull Request',
  },
};
