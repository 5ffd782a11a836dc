'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Page } from '@/components/ui/page';
import { TabLinks } from '@/components/ui/tab-links';
import { PermittedForm } from '@/components/ui/permitted';
import { useViewer } from '@/lib/client/viewer';
import { can, type Permission } from '@/lib/domain/identity/permissions';

const TABS: { href: string; label: string; permission: Permission; forOperator?: true }[] = [
  { href: '/settings', label: 'Agents', permission: 'read' },
  { href: '/settings/team', label: 'Team', permission: 'read' },
  { href: '/settings/integrations', label: 'Integrations', permission: 'configure' },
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
      <TabLinks
        label="Settings"
        className="-mt-2 mb-6 border-b"
        tabs={tabs.map(({ href, label }) => ({ href, label, current: href === pathname }))}
      />
      <PermittedForm permission={TABS.find(({ href }) => href === pathname)?.permission ?? 'read'}>
        <div className="space-y-8">{children}</div>
      </PermittedForm>
    </Page>
  );
}
