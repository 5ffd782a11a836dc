import type { ReactNode } from 'react';
import { SendToSignIn } from '@/components/auth/send-to-sign-in';
import { Shell } from '@/components/shell/shell';
import { currentViewer } from '@/lib/server/auth/current-viewer';

export default async function TeamLayout({ children }: { children: ReactNode }) {
  const viewer = await currentViewer();
  return viewer ? <Shell viewer={viewer}>{children}</Shell> : <SendToSignIn />;
}
