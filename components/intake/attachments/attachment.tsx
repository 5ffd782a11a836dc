import { useQuery } from '@tanstack/react-query';
import { Paperclip } from 'lucide-react';
import { CodeFrame } from '@/components/ui/code/code-block';
import { Terminal } from '@/components/ui/code/terminal';
import { Disclosure } from '@/components/ui/disclosure';
import { problemOf } from '@/lib/client/call';
import { fileSize } from '@/lib/client/format';
import { read } from '@/lib/client/read';
import { tabTeam } from '@/lib/client/tab-team';
import { api } from '@/lib/contracts/api';
import { pathOf } from '@/lib/contracts/call';
import type { Issue } from '@/lib/contracts/issue';
import type { AttachmentView } from '@/lib/domain/issues/attachments/shapes';
import { FailedRequests } from './failed-requests';
import { Trace } from './trace';

type File = Issue['attachments'][number];

/** A link or a picture cannot send the header that names this tab's team. */
const addressOf = (endpoint: typeof api.getAttachment | typeof api.getAttachedImage, id: string) =>
  `${pathOf(endpoint, { params: { id } })}?team=${tabTeam()}`;

function Content({ file: { id, name }, view }: { file: File; view: AttachmentView }) {
  switch (view.kind) {
    case 'image': {
      const address = addressOf(api.getAttachedImage, id);
      return (
        <a href={address} target="_blank" className="block w-fit rounded-md">
          <img src={address} alt={`The picture ${name}`} loading="lazy" className="max-h-72 rounded-md border" />
        </a>
      );
    }
    case 'log':
      return (
        <Disclosure summary={view.cut ? 'Show its start, its stack traces and its end' : 'Show the text'}>
          <CodeFrame>
            <Terminal label={`The text of ${name}`} text={view.text} className="max-h-96" />
          </CodeFrame>
        </Disclosure>
      );
    case 'har':
      return <FailedRequests har={view} />;
    case 'trace':
      return <Trace trace={view} />;
    case 'unreadable':
      return <p className="text-xs text-muted">Not shown, and not read by investigators. {view.problem}</p>;
  }
}

function Attachment({ file }: { file: File }) {
  const { id, name, size } = file;
  const { data: view, error } = useQuery({
    ...read(['attachment', id], api.viewAttachment, { params: { id } }),
    staleTime: 'static',
  });
  return (
    <div className="space-y-1.5 not-first:mt-4">
      <p className="flex min-h-6 items-center gap-1.5">
        <Paperclip className="size-3.5 text-muted" />
        <a href={addressOf(api.getAttachment, id)} download={name} className="link truncate">
          {name}
        </a>
        <span className="shrink-0 text-xs text-muted">{fileSize(size)}</span>
      </p>
      {view && <Content file={file} view={view} />}
      {error && <p className="text-xs text-bad">{problemOf(error)}</p>}
    </div>
  );
}

export function Attachments({ attachments }: Pick<Issue, 'attachments'>) {
  return attachments.map((file) => <Attachment key={file.id} file={file} />);
}
