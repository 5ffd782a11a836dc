import type { Metadata } from 'next';
import { Server } from '@/components/identity/settings/server';

export const metadata: Metadata = { title: 'Server' };

export default function ServerPage() {
  return <Server />;
}
