import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Settings' };
export { Agents as default } from '@/components/projects/agents/agents';
