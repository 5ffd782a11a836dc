import type { Metadata } from 'next';
import { Server } from '@/components/settings/server';

export const metadata: Metadata = { title: 'Server' };

export default function ServerPage() {
  return <Server />;
}
