import type { Metadata } from 'next';
import { IncidentHistory } from '@/components/history/incidents/incident-history';

export const metadata: Metadata = { title: 'Incidents' };

export default function IncidentsPage() {
  return <IncidentHistory />;
}
