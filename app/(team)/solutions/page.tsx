import type { Metadata } from 'next';
import { SolutionList } from '@/components/history/solutions/solution-list';

export const metadata: Metadata = { title: 'Solutions' };

export default function SolutionsPage() {
  return <SolutionList />;
}
