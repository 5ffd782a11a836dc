import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Batches' };
export { BatchList as default } from '@/components/issues/batches/batch-list';
