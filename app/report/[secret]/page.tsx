import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Report a problem' };
export { PublicForm as default } from '@/components/issues/public/public-form';
