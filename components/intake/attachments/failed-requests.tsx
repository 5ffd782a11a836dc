import { ChevronRight } from 'lucide-react';
import { Terminal } from '@/components/ui/code/terminal';
import { CAPTION } from '@/components/ui/facts';
import { duration } from '@/lib/client/format';
import type { FailedRequest, HarView } from '@/lib/domain/issues/attachments/shapes';
import { count } from '@/lib/domain/text/words';

function Request({ method, url, status, reason, durationMs, sent, received }: FailedRequest) {
  const bodies = Object.entries({ Sent: sent, Received: received }).filter(([, text]) => text);
  return (
    <details className="group">
      <summary className="flex list-none items-baseline gap-2 px-3 py-2 text-xs -outline-offset-2 hover:bg-hover">
        <ChevronRight className="size-3.5 self-center text-muted transition-transform group-open:rotate-90" />
        <span className="shrink-0 font-medium text-bad">{status || 'No response'}</span>
        <code className="min-w-0 flex-1 wrap-anywhere group-not-open:line-clamp-2">
          {method} {url}
        </code>
        <span className="shrink-0 text-muted max-sm:hidden">{duration(durationMs)}</span>
      </summary>
      <p className="px-3 pb-2 text-xs text-muted">{reason || 'No reason was given.'}</p>
      {bodies.map(([side, text]) => (
        <div key={side}>
          <p className={`${CAPTION} border-t px-3 py-1`}>{side}</p>
          <Terminal label={`${side} with ${method} ${url}`} text={text} className="max-h-60" />
        </div>
      ))}
    </details>
  );
}

export function FailedRequests({ har: { requests, failed, failures } }: { har: HarView }) {
  return (
    <div className="divide-y overflow-hidden rounded-md border">
      <p className="bg-sunken px-3 py-2 text-xs">
        <span className="font-medium">
          {failed || 'None'} of {count(requests, 'request')} failed.
        </span>{' '}
        <span className="text-muted">
          {failed > failures.length && `${failures.length} are shown. `}Cookies and credentials are removed.
        </span>
      </p>
      {failures.map((request, index) => (
        <Request key={index} {...request} />
      ))}
    </div>
  );
}
