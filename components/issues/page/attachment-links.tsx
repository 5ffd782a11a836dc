import { Attachment } from '@/components/intake/attachments/attachment';
import type { Issue } from '@/lib/contracts/issue';

export function AttachmentLinks({ attachments }: Pick<Issue, 'attachments'>) {
  return attachments.map((file) => <Attachment key={file.id} file={file} />);
}
