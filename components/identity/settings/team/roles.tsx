import { Check } from 'lucide-react';
import { Section } from '@/components/ui/page';
import { ROLE_WORDS } from '@/lib/client/words';
import { can, SCOPES } from '@/lib/domain/identity/permissions';
import { ROLES, type Role } from '@/lib/domain/vocabulary';
import { SCOPE_WORDS } from '../scope-words';

export const ROLE_HINTS: Record<Role, string> = {
  owner: 'An owner may do everything, and manages the members.',
  maintainer: 'A maintainer also configures projects and agents, and may waive blocks.',
  member: 'A member reports, investigates and approves.',
  viewer: 'A viewer only reads.',
};

/** Drawn from the table that the server enforces. */
export function Roles() {
  return (
    <Section title="Roles" hint="What each may do.">
      <div className="card overflow-hidden">
        <table className="w-full max-sm:text-xs">
          <thead>
            <tr className="text-xs text-muted">
              <th scope="col" className="py-2 pl-4 text-left font-medium">
                Permission
              </th>
              {ROLES.map((role) => (
                <th key={role} scope="col" className="px-1.5 font-medium whitespace-nowrap sm:w-22">
                  {ROLE_WORDS[role]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {SCOPES.map((scope) => (
              <tr key={scope} className="border-t">
                <th scope="row" className="py-2 pl-4 text-left font-normal">
                  {SCOPE_WORDS[scope].hint}
                </th>
                {ROLES.map((role) => (
                  <td key={role}>
                    {can(role, scope) ? (
                      <Check role="img" aria-label="Yes" className="mx-auto" />
                    ) : (
                      <span className="sr-only">No</span>
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
