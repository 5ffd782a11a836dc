import { useQuery } from '@tanstack/react-query';
import { triageQueries } from '@/components/triage/controls/queries';

export const useUnread = () => useQuery(triageQueries.unread()).data?.count ?? 0;

export function UnreadCount() {
  const count = useUnread();
  if (count === 0) return null;
  return (
    <span className="relative rounded-full bg-accent-solid px-1.5 text-xs font-medium text-white tabular-nums lg:ml-auto">
      {count > 99 ? '99+' : count}
      <span className="sr-only"> unread</span>
    </span>
  );
}
