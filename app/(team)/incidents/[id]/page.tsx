import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Incident' };
export { IncidentPage as default } from '@/components/history/incidents/incident-page';
