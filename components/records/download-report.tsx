import { Download } from 'lucide-react';
import { buttonClass } from '@/components/ui/button';
import { useIssue } from '@/lib/client/current-issue';
import { api } from '@/lib/contracts/api';
import { pathOf } from '@/lib/contracts/call';
import type { ReportKind } from '@/lib/contracts/history-api';

export function DownloadReport({ kind }: { kind: ReportKind }) {
  const { id, key } = useIssue();
  return (
    <a href={pathOf(api.getReport, { params: { id, kind } })} download={`${key}-${kind}.md`} className={buttonClass()}>
      <Download />
      Download Markdown
    </a>
  );
}
