'use client';

import { Tabs } from '@/components/triage/controls/tabs';
import { Page } from '@/components/ui/page';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { Notifications } from './notifications';
import { Preferences } from './preferences';
import { UnreadCount } from './unread';
import { Waiting } from './waiting';

const TABS = [
  { value: '', label: 'Waiting for me' },
  { value: 'notifications', label: 'Notifications', aside: <UnreadCount /> },
  { value: 'preferences', label: 'Preferences' },
];

export function Inbox() {
  const [tab] = useUrlFilter('tab');
  return (
    <Page title="Inbox">
      <Tabs label="Inbox" name="tab" tabs={TABS} />
      {tab === 'notifications' ? <Notifications /> : tab === 'preferences' ? <Preferences /> : <Waiting />}
    </Page>
  );
}
