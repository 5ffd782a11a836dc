import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Team' };
export { Team as default } from '@/components/identity/settings/team/team';
