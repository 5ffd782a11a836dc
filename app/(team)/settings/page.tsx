import type { Metadata } from 'next';
import { Settings } from '@/components/identity/settings/settings';

export const metadata: Metadata = { title: 'Settings' };

export default function SettingsPage() {
  return <Settings />;
}
