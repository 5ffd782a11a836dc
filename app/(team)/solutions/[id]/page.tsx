import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Solution' };
export { SolutionPage as default } from '@/components/history/solutions/solution-page';
