import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Incidents' };
export { IncidentHistory as default } from '@/components/history/incidents/incident-history';
