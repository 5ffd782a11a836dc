import type { EditedExample } from '@/lib/contracts/editor';
/** Reads the columns of a project or an issue as the shapes of the contracts. */
import { Intake, type Report } from '@/lib/contracts/report';
import { withDefaults, type ProjectRules } from '@/lib/contracts/rules';
import type { Answer, Issue } from '../generated/client';

export const rulesOf = ({ rules }: { rules: unknown }) => withDefaults(rules as ProjectRules);

export const intakeOf = (row: Issue): Intake =>
  Object.fromEntries(Intake.keyof().options.flatMap((field) => (row[field] === null ? [] : [[field, row[field]]])));

export const reportOf = (row: Issue & { answers: Answer[] }): Report => ({
  ...intakeOf(row),
  title: row.title,
  description: row.description,
  answers: row.answers.map(({ question, answer }) => ({ question, answer })),
});

/** With the editor's run that it was made from, and who made it when. */
export type StoredExample = EditedExample & { runId: string; ownerId: string | null; ownerName: string; at: string };

export const exampleOf = ({ example }: { example: unknown }) => example as StoredExample | null;
