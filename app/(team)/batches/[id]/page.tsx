import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Batch' };
export { BatchPage as default } from '@/components/issues/batches/batch-page';
