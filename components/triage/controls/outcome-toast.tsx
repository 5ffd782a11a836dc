import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { useEffect, useEffectEvent } from 'react';
import { IconButton } from '@/components/ui/button';
import { TextLink } from '@/components/ui/text-link';
import { batchPath } from '@/lib/client/paths';
import type { Outcome } from './use-triage';

const SUCCESS_SHOWN_MS = 5000;

/** A refusal, or a link to follow, stays until it is dismissed. */
export function OutcomeToast({ outcome, onDismiss }: { outcome: Outcome | null; onDismiss: () => void }) {
  const dismiss = useEffectEvent(onDismiss);
  useEffect(() => {
    if (!outcome || outcome.batchId || outcome.refusals.length > 0) return;
    const timer = setTimeout(() => dismiss(), SUCCESS_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  return (
    <div role="status" aria-label="Result" className="max-w-lg">
      {outcome && (
        <div className="card pointer-events-auto flex items-start gap-2 border-line-strong py-1 pr-1 pl-3 shadow-float">
          <ul
            tabIndex={outcome.refusals.length > 1 ? 0 : undefined}
            className="max-h-48 min-w-0 space-y-1 overflow-y-auto py-1"
          >
            {outcome.done && (
              <li className="flex gap-2">
                <CircleCheck className="mt-0.5 text-good" />
                {outcome.done}
                {outcome.batchId && <TextLink href={batchPath(outcome.batchId)}>Open it</TextLink>}
              </li>
            )}
            {outcome.refusals.map(({ key, message }) => (
              <li key={key} className="flex gap-2">
                <CircleAlert className="mt-0.5 text-bad" />
                <span className="min-w-0">
                  <strong className="font-medium">{key}:</strong> {message}
                </span>
              </li>
            ))}
          </ul>
          <IconButton small icon={X} label="Dismiss" onClick={onDismiss} />
        </div>
      )}
    </div>
  );
}
