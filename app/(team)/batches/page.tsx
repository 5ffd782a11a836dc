import type { Metadata } from 'next';
import { BatchList } from '@/components/issues/batches/batch-list';

export const metadata: Metadata = { title: 'Batches' };

export default function BatchesPage() {
  return <BatchList />;
}
