import { Braces, Download, Printer } from 'lucide-react';
import { Button, ButtonLink } from '@/components/ui/button';
import { api } from '@/lib/contracts/api';
import { pathOf } from '@/lib/contracts/call';
import type { ReportKind } from '@/lib/contracts/history-api';

interface Files {
  /** Without its extension. */
  name: string;
  markdown: string;
  json: string;
}

export const reportFiles = ({ id, key }: { id: string; key: string }, kind: ReportKind): Files => ({
  name: `${key}-${kind}`,
  markdown: pathOf(api.getReport, { params: { id, kind } }),
  json: pathOf(api.getReportDocument, { params: { id, kind } }),
});

export function DownloadMarkdown({ name, markdown }: Files) {
  return (
    <ButtonLink native href={markdown} download={`${name}.md`} icon={Download}>
      Download Markdown
    </ButtonLink>
  );
}

/** The ways to take a document elsewhere. */
export function Exports(files: Files) {
  return (
    <>
      <DownloadMarkdown {...files} />
      <ButtonLink native href={files.json} download={`${files.name}.json`} icon={Braces}>
        Download JSON
      </ButtonLink>
      <Button icon={Printer} onClick={() => print()}>
        Print
      </Button>
    </>
  );
}
