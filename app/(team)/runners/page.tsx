import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Runners' };
export { Runners as default } from '@/components/projects/runners/runners';
