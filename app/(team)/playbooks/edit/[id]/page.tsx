import type { Metadata } from 'next';
import { EditPlaybook } from '@/components/investigation/playbooks/write-playbook';

export const metadata: Metadata = { title: 'Edit a playbook' };

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <EditPlaybook id={(await params).id} />;
}
