import { z } from 'zod';
import { HYPOTHESIS_CATEGORIES, INCIDENT_STATUSES, SEVERITIES } from '@/lib/domain/vocabulary';
import { Id, Timestamp } from './primitives';

export const Incident = z
  .object({
    id: Id,
    issueId: Id,
    issueKey: z.string(),
    projectName: z.string(),
    title: z.string(),
    status: z.enum(INCIDENT_STATUSES),
    severity: z.enum(SEVERITIES),
    category: z.enum(HYPOTHESIS_CATEGORIES).nullable(),
    rootCause: z.string(),
    fixBranch: z.string().nullable(),
    openedAt: Timestamp,
    resolvedAt: Timestamp.nullable(),
  })
  .meta({ id: 'Incident' });
export type Incident = z.infer<typeof Incident>;
