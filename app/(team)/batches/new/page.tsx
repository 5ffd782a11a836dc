import type { Metadata } from 'next';
import { MakeBatch } from '@/components/issues/batches/make-batch';

export const metadata: Metadata = { title: 'Make a batch' };

export default function MakeBatchPage() {
  return <MakeBatch />;
}
