import { Paperclip } from 'lucide-react';
import { fileSize } from '@/lib/client/format';
import { api } from '@/lib/contracts/api';
import { pathOf } from '@/lib/contracts/call';
import type { Issue } from '@/lib/contracts/issue';

export function AttachmentLinks({ attachments }: Pick<Issue, 'attachments'>) {
  return attachments.map(({ id, name, size }) => (
    <p key={id} className="flex min-h-6 items-center gap-1.5">
      <Paperclip className="size-3.5 text-muted" />
      <a href={pathOf(api.getAttachment, { params: { id } })} download={name} className="link truncate">
        {name}
      </a>
      <span className="shrink-0 text-xs text-muted">{fileSize(size)}</span>
    </p>
  ));
}
