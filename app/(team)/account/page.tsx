import type { Metadata } from 'next';
import { Account } from '@/components/identity/settings/account/account';

export const metadata: Metadata = { title: 'Your account' };

export default function AccountPage() {
  return <Account />;
}
