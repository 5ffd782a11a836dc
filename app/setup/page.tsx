import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Set up' };
export { Setup as default } from '@/components/identity/sign-in/setup';
