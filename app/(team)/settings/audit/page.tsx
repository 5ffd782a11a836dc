import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Audit log' };
export { AuditLog as default } from '@/components/identity/settings/audit-log';
