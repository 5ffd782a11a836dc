import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Make a batch' };
export { MakeBatch as default } from '@/components/issues/batches/make-batch';
