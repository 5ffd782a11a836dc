import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { SendToSignIn } from '@/components/identity/sign-in/send-to-sign-in';
import { TeamShell } from '@/components/shell/team-shell';
import { currentPerson, viewerFor } from '@/lib/server/identity/sessions/current-viewer';

export default async function TeamLayout({ children }: { children: ReactNode }) {
  const person = await currentPerson();
  if (!person) return <SendToSignIn />;
  return <TeamShell opened={(await viewerFor(person)) ?? redirect('/new-team')}>{children}</TeamShell>;
}
