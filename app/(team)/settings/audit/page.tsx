import type { Metadata } from 'next';
import { AuditLog } from '@/components/identity/settings/audit-log';

export const metadata: Metadata = { title: 'Audit log' };

export default function AuditLogPage() {
  return <AuditLog />;
}
