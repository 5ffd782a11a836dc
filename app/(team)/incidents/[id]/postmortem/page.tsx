import type { Metadata } from 'next';
import { PostmortemPage } from '@/components/history/postmortem/postmortem-page';

export const metadata: Metadata = { title: 'Postmortem' };

export default async function IncidentPostmortemPage({ params }: { params: Promise<{ id: string }> }) {
  return <PostmortemPage id={(await params).id} />;
}
