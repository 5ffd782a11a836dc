import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Report a bug' };
export { ReportBug as default } from '@/components/intake/report-form/bug-form';
