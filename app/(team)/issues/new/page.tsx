import type { Metadata } from 'next';
import { ReportBug } from '@/components/intake/report-form/report-bug';

export const metadata: Metadata = { title: 'Report a bug' };

export default function ReportBugPage() {
  return <ReportBug />;
}
