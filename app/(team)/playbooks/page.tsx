import type { Metadata } from 'next';
import { PlaybookList } from '@/components/investigation/playbooks/playbook-list';

export const metadata: Metadata = { title: 'Playbooks' };

export default function PlaybooksPage() {
  return <PlaybookList />;
}
