import clsx from 'clsx';
import { Paperclip, X } from 'lucide-react';
import { useCallback, useState } from 'react';
import { IconButton } from '@/components/ui/button';
import { FileButton } from '@/components/ui/file-fields';
import { Notice } from '@/components/ui/notice';
import { fileSize } from '@/lib/client/format';
import { useDroppedFiles } from '@/lib/client/use-dropped-files';
import { LIMITS } from '@/lib/domain/defaults';

/** Base64 makes files a third larger, and the report's own text needs room in the request too. */
const TOTAL_BYTES = (LIMITS.request * 5) / 8;

function problemWith(file: File, attached: File[]): string | null {
  if (file.size > LIMITS.attachment) return `it is larger than the limit of ${fileSize(LIMITS.attachment)}`;
  if (attached.length >= LIMITS.attachments) return `a report holds at most ${LIMITS.attachments} files`;
  const total = attached.reduce((sum, { size }) => sum + size, file.size);
  return total > TOTAL_BYTES ? `a report holds at most ${fileSize(TOTAL_BYTES)} of files` : null;
}

/** Pasted screenshots all have one name, so only the picture tells them apart. */
function Thumbnail({ file }: { file: File }) {
  const show = useCallback(
    (image: HTMLImageElement) => {
      image.src = URL.createObjectURL(file);
      return () => URL.revokeObjectURL(image.src);
    },
    [file],
  );
  return /^image\/(?:png|jpeg|gif|webp)$/.test(file.type) ? (
    <img ref={show} alt="" className="my-1 h-8 w-12 rounded-sm object-cover" />
  ) : (
    <Paperclip className="size-3.5 text-muted" />
  );
}

export function AttachmentsField({ files, onChange }: { files: File[]; onChange: (files: File[]) => void }) {
  const [refusals, setRefusals] = useState<string[]>([]);

  function attach(chosen: File[]) {
    const attached = [...files];
    const refused: string[] = [];
    for (const file of chosen) {
      const problem = problemWith(file, attached);
      if (problem) refused.push(`${file.name} was not attached: ${problem}.`);
      else attached.push(file);
    }
    setRefusals(refused);
    onChange(attached);
  }

  const { ref, hovering } = useDroppedFiles<HTMLDivElement>(attach);

  return (
    <div
      ref={ref}
      className={clsx(
        'space-y-2 rounded-md border border-dashed p-2',
        hovering ? 'border-accent bg-accent-soft' : 'border-line-strong',
      )}
    >
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <FileButton multiple onFiles={attach}>
          Attach files
        </FileButton>
        <span className="text-xs text-muted">
          Or paste or drop logs and screenshots. The draft does not keep files.
        </span>
      </div>
      <ul className="flex flex-wrap gap-2 empty:hidden">
        {files.map((file, index) => (
          <li key={index} className="flex max-w-full items-center gap-1.5 rounded-md border pl-2 text-xs">
            <Thumbnail file={file} />
            <span className="truncate">{file.name}</span>
            <span className="shrink-0 text-muted">{fileSize(file.size)}</span>
            <IconButton
              small
              icon={X}
              label={`Remove ${file.name}`}
              onClick={() => onChange(files.toSpliced(index, 1))}
            />
          </li>
        ))}
      </ul>
      {refusals.length > 0 && <Notice tone="bad">{refusals.join('\n')}</Notice>}
    </div>
  );
}
