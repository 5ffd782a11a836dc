import { endSession } from '@/lib/client/session';

export function SignedInAs({ email }: { email: string }) {
  return (
    <>
      Signed in as {email}.{' '}
      <button type="button" className="link" onClick={endSession}>
        Sign out
      </button>
    </>
  );
}
