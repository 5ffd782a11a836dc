import { notFound } from 'next/navigation';
import { Reports } from '@/components/history/documents/reports';
import { REPORT_KINDS } from '@/lib/contracts/history-api';

export default async function ReportPage({ params }: { params: Promise<{ kind: string }> }) {
  const { kind } = await params;
  return <Reports kind={REPORT_KINDS.find((known) => known === kind) ?? notFound()} />;
}
