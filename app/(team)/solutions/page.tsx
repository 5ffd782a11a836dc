import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Solutions' };
export { SolutionList as default } from '@/components/history/solutions/solution-list';
