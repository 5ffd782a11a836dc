import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Server' };
export { Server as default } from '@/components/identity/settings/server';
