import type { Metadata } from 'next';
import { IncidentPage } from '@/components/history/incidents/incident-page';

export const metadata: Metadata = { title: 'Incident' };

export default async function OneIncidentPage({ params }: { params: Promise<{ id: string }> }) {
  return <IncidentPage id={(await params).id} />;
}
