import type { Metadata } from 'next';
import { PlaybookPage } from '@/components/investigation/playbooks/playbook-page';

export const metadata: Metadata = { title: 'Playbook' };

export default async function Page({ params }: { params: Promise<{ id: string[] }> }) {
  return <PlaybookPage id={(await params).id.join('/')} />;
}
