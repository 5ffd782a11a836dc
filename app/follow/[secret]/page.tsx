import type { Metadata } from 'next';
import { FollowedReport } from '@/components/issues/public/followed-report';

export const metadata: Metadata = { title: 'Your report' };

export default async function Page({ params }: { params: Promise<{ secret: string }> }) {
  return <FollowedReport secret={(await params).secret} />;
}
