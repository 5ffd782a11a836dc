'use client';

import { Failure } from '@/components/ui/loaded';

export default function ErrorPage() {
  return (
    <main className="grid min-h-dvh place-items-center">
      {/* An issue’s pages have no default title. */}
      <title>Inquest</title>
      <Failure title="This page could not be shown" retry={() => location.reload()}>
        Nothing has been lost, and runners keep working. If it happens again, the server’s log says why.
      </Failure>
    </main>
  );
}
