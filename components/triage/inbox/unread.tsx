import { useQuery } from '@tanstack/react-query';
import { queries } from '@/lib/client/queries';

export const useUnread = () => useQuery(queries.unread()).data?.count ?? 0;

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
