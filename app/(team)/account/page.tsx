import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Your account' };
export { Account as default } from '@/components/identity/settings/account/account';
