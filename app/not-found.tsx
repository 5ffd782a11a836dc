'use client';

import { NotFound } from '@/components/ui/loaded';

export default function NotFoundPage() {
  return (
    <main className="grid min-h-dvh place-items-center">
      {/* An issue’s pages have no default title. */}
      <title>Inquest</title>
      <h1 className="sr-only">Not found</h1>
      <NotFound what="page" />
    </main>
  );
}
