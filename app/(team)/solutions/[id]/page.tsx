import type { Metadata } from 'next';
import { SolutionPage } from '@/components/history/solutions/solution-page';

export const metadata: Metadata = { title: 'Solution' };

export default async function OneSolutionPage({ params }: { params: Promise<{ id: string }> }) {
  return <SolutionPage id={(await params).id} />;
}
