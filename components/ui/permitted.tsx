import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useHydrated } from '@/lib/client/use-hydrated';
import { useCan } from '@/lib/client/viewer';
import type { Permission } from '@/lib/domain/identity/permissions';
import { EmptyState } from './empty-state';
import { Skeleton } from './loaded';

/** A page's form, for those whose role allows it. It waits for the browser, which holds its draft. */
export function PermittedForm({ permission, children }: { permission: Permission; children: ReactNode }) {
  const permitted = useCan(permission);
  const hydrated = useHydrated();
  if (permitted) return hydrated ? children : <Skeleton />;
  return (
    <EmptyState icon={Lock} title="Your role does not allow this">
      Ask an owner of your team if you need it.
    </EmptyState>
  );
}
