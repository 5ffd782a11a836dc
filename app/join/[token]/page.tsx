import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import { Join } from '@/components/identity/sign-in/join';
import { teamPath } from '@/lib/client/tab-team';
import { signInOptions } from '@/lib/server/identity/accounts/sign-up';
import { currentPerson } from '@/lib/server/identity/sessions/current-viewer';
import { previewInvitation } from '@/lib/server/identity/teams/accept-invitation';

export const metadata: Metadata = { title: 'Invitation' };

export default async function JoinPage({ params }: { params: Promise<{ token: string }> }) {
  const { token } = await params;
  const person = await currentPerson();
  const { offer, ownTeamId } = await previewInvitation(token, person?.id);
  if (ownTeamId) redirect(teamPath(ownTeamId));
  return <Join token={token} offer={offer} signedIn={person?.email} providers={(await signInOptions()).providers} />;
}
