import { Link2Off } from 'lucide-react';
import type { ComponentProps } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded } from '@/components/ui/loaded';
import { Logo } from '@/components/ui/logo';
import { isRefusal } from '@/lib/client/call';

/** A page for people with no account, who have no board to be sent to. */
export function PublicPage<Data>(props: ComponentProps<typeof Loaded<Data>>) {
  return (
    <main className="flex min-h-dvh flex-col items-center gap-6 bg-canvas px-4 py-[6dvh]">
      <div className="card w-full max-w-xl p-6">
        {isRefusal(props.query.error, 'not_found') ? (
          <>
            <h1 className="sr-only">Not found</h1>
            <EmptyState icon={Link2Off} title={`There is no ${props.what} at this link`}>
              The link may be cut short, or the team has closed it. Ask them for a new one.
            </EmptyState>
          </>
        ) : (
          <Loaded {...props} />
        )}
      </div>
      <Logo />
    </main>
  );
}
