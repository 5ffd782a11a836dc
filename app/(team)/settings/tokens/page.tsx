import type { Metadata } from 'next';
import { Tokens } from '@/components/identity/settings/tokens';

export const metadata: Metadata = { title: 'Tokens' };

export default function TokensPage() {
  return <Tokens />;
}
