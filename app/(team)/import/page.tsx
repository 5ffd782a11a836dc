import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Import a backlog' };
export { ImportBacklog as default } from '@/components/integrations/import/import-form';
