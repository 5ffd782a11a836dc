import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Integrations' };
export { Integrations as default } from '@/components/integrations/settings/integrations';
