import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Tokens' };
export { Tokens as default } from '@/components/identity/settings/tokens';
