import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import { NewTeam } from '@/components/identity/sign-in/new-team';
import { signInPath } from '@/lib/client/paths';
import { currentPerson } from '@/lib/server/identity/sessions/current-viewer';

export const metadata: Metadata = { title: 'New team' };

export default async function NewTeamPage() {
  const { email, memberships } = (await currentPerson()) ?? redirect(signInPath('/new-team'));
  return <NewTeam email={email} hasTeam={memberships.length > 0} />;
}
