'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Page } from '@/components/ui/page';
import { PermittedForm } from '@/components/ui/permitted';
import { useViewer } from '@/lib/client/viewer';
import { can, type Permission } from '@/lib/domain/permissions';

const TABS: { href: string; label: string; permission: Permission; forOperator?: true }[] = [
  { href: '/settings', label: 'Agents', permission: 'read' },
  { href: '/settings/team', label: 'Team', permission: 'read' },
  { href: '/settings/tokens', label: 'Tokens', permission: 'automate' },
  { href: '/settings/audit', label: 'Audit log', permission: 'administer' },
  { href: '/settings/server', label: 'Server', permission: 'administer', forOperator: true },
];

export function SettingsPage({ children }: { children: ReactNode }) {
  const pathname = usePathname();
  const { role, team } = useViewer();
  const tabs = TABS.filter(
    ({ permission, forOperator }) => can(role, permission) && (!forOperator || team.localRepositories),
  );
  return (
    <Page title="Settings" width="form">
      <nav aria-label="Settings" className="mb-6 flex flex-wrap gap-x-5 border-b">
        {tabs.map(({ href, label }) => (
          <Link
            key={href}
            href={href}
            aria-current={href === pathname ? 'page' : undefined}
            className="-mb-px border-b-2 border-transparent pb-2 font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
          >
            {label}
          </Link>
        ))}
      </nav>
      <PermittedForm permission={TABS.find(({ href }) => href === pathname)?.permission ?? 'read'}>
        <div className="space-y-8">{children}</div>
      </PermittedForm>
    </Page>
  );
}
