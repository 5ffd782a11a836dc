import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Postmortem' };
export { PostmortemPage as default } from '@/components/history/postmortem/postmortem-page';
