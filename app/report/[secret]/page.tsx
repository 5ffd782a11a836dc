import type { Metadata } from 'next';
import { PublicForm } from '@/components/issues/public/public-form';

export const metadata: Metadata = { title: 'Report a problem' };

export default async function Page({ params }: { params: Promise<{ secret: string }> }) {
  return <PublicForm secret={(await params).secret} />;
}
