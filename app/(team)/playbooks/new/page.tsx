import type { Metadata } from 'next';
import { NewPlaybook } from '@/components/investigation/playbooks/write-playbook';

export const metadata: Metadata = { title: 'Write a playbook' };

export default async function Page({ searchParams }: { searchParams: Promise<{ copy?: string | string[] }> }) {
  const { copy } = await searchParams;
  return <NewPlaybook copyOf={[copy].flat()[0]} />;
}
