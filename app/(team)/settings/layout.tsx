import type { ReactNode } from 'react';
import { SettingsPage } from '@/components/identity/settings/settings-page';

export default function SettingsLayout({ children }: { children: ReactNode }) {
  return <SettingsPage>{children}</SettingsPage>;
}
