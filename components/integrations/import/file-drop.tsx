import clsx from 'clsx';
import { FileSpreadsheet } from 'lucide-react';
import { FileButton } from '@/components/ui/file-fields';
import { fileSize } from '@/lib/client/format';
import { useDroppedFiles } from '@/lib/client/use-dropped-files';

const SOURCES = {
  Jira: 'Search for the bugs, then export them as CSV with all fields.',
  Linear: 'Export the issues of a view, or of the workspace, as CSV.',
  Spreadsheet: 'Save it as CSV, with one bug a row below a row of headings.',
  GitHub: (
    <code className="text-xs wrap-anywhere">
      gh issue list --limit 5000 --json number,title,body,state,url,labels,author,createdAt,comments &gt; issues.json
    </code>
  ),
};

export function FileDrop({ file, onFile }: { file: File | null; onFile: (file: File) => void }) {
  const take = ([first]: File[]) => first && onFile(first);
  const { ref, hovering } = useDroppedFiles<HTMLDivElement>(take);
  return (
    <>
      <div
        ref={ref}
        className={clsx(
          'flex flex-wrap items-center gap-x-3 gap-y-2 rounded-md border border-dashed',
          file ? 'p-3' : 'flex-col px-3 py-8',
          hovering ? 'border-accent bg-accent-soft' : 'border-line-strong',
        )}
      >
        <FileSpreadsheet className="size-5 text-muted" />
        {file ? (
          <p className="min-w-0 flex-1 truncate">
            <span className="font-medium">{file.name}</span> <span className="text-muted">{fileSize(file.size)}</span>
          </p>
        ) : (
          <p className="text-center text-muted">Drop a CSV file or GitHub’s JSON here. You see a preview first.</p>
        )}
        <FileButton small={file !== null} onFiles={take}>
          {file ? 'Choose another' : 'Choose a file'}
        </FileButton>
      </div>
      {!file && (
        <dl className="space-y-2">
          {Object.entries(SOURCES).map(([name, how]) => (
            <div key={name} className="grid gap-x-4 sm:grid-cols-[6rem_minmax(0,1fr)]">
              <dt className="font-medium">{name}</dt>
              <dd className="text-muted">{how}</dd>
            </div>
          ))}
        </dl>
      )}
    </>
  );
}
