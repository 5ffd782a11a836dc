import type { Metadata } from 'next';
import { Inbox } from '@/components/triage/inbox/inbox';

export const metadata: Metadata = { title: 'Inbox' };

export default function InboxRoute() {
  return <Inbox />;
}
