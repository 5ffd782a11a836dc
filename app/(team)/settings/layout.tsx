export { SettingsPage as default } from '@/components/identity/settings/settings-page';
