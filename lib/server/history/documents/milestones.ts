import type { TrailEntry } from '@/lib/contracts/issue';

/** The checks of the trail that changed where the incident stood. The rest is how the investigation got there. */
const MILESTONES = [
  'Filed the report',
  'Ran the reproducer at',
  'Declared forensic mode',
  'Locked the diagnosis',
  'Added to the diagnosis',
  'Changed the lane',
  'Proof of',
  'Approved a fix',
  'Pushed the',
  'The reproducer passes on the default branch',
  'Reopened as a regression',
  'A proven duplicate of',
  'Reset the issue',
  'Deferred the issue',
  'Closed the issue',
  'Reopened the issue',
];

export const milestonesOf = (trail: TrailEntry[]) =>
  trail.filter(({ check }) => MILESTONES.some((start) => check.startsWith(start)));
