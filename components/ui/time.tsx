import { relativeTime } from '@/lib/client/format';
import { useNow } from '@/lib/client/use-now';

export function Time({ at, className }: { at: string; className?: string }) {
  const now = useNow(30_000);
  return (
    <time dateTime={at} title={new Date(at).toLocaleString()} className={className}>
      {relativeTime(at, now)}
    </time>
  );
}
