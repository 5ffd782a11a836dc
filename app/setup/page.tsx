import type { Metadata } from 'next';
import { Setup } from '@/components/identity/sign-in/setup';

export const metadata: Metadata = { title: 'Set up' };

export default function SetupPage() {
  return <Setup />;
}
