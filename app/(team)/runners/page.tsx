import type { Metadata } from 'next';
import { Runners } from '@/components/projects/runners/runners';

export const metadata: Metadata = { title: 'Runners' };

export default function RunnersPage() {
  return <Runners />;
}
