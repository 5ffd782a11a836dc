import type { ReactNode } from 'react';
import { Logo } from '@/components/ui/logo';

export function AuthCard({ title, hint, children }: { title: string; hint: string; children: ReactNode }) {
  return (
    <main className="flex min-h-dvh flex-col items-center gap-6 bg-canvas px-4 pt-[12dvh] pb-8">
      <Logo />
      <div className="card w-full max-w-sm p-6">
        <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
        <p className="mt-1 mb-5 text-muted">{hint}</p>
        {children}
      </div>
    </main>
  );
}
