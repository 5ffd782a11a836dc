import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Edit a playbook' };
export { EditPlaybook as default } from '@/components/investigation/playbooks/write-playbook';
