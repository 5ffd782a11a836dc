import type { Metadata } from 'next';
import { ImportBacklog } from '@/components/integrations/import/import-backlog';

export const metadata: Metadata = { title: 'Import a backlog' };

export default function ImportPage() {
  return <ImportBacklog />;
}
