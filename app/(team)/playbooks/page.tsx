import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Playbooks' };
export { PlaybookList as default } from '@/components/investigation/playbooks/playbook-list';
