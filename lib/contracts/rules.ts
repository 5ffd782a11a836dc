import { z } from 'zod';
import { METHOD, RULES, type Rules } from '@/lib/domain/defaults';
import { refProblem } from '@/lib/domain/projects/repository';
import { checked, line, requiredText } from './primitives';

const between = (least: number, most: number) =>
  z
    .number('must be a number')
    .int('must be a whole number')
    .min(least, `must be at least ${least}`)
    .max(most, `must be at most ${most}`);

export const MethodNumbers = z.strictObject({
  reproducerRuns: between(METHOD.reproducerRuns, 10),
  corrections: between(1, 10),
  reproducerAttempts: between(1, 10),
  cycles: between(1, 10),
  parallelHypotheses: between(2, 10),
  options: between(1, 3),
  failedFixes: between(1, 10),
  qualityReviewLines: between(0, 10_000),
  quickFiles: between(2, 100),
  quickComponents: between(2, 100),
  quickFailures: between(1, 10),
  ruleConfidence: between(60, 100),
  hotfixConfidence: between(60, 100),
  hotfixWatchHours: between(0, 720),
  hotfixLastingFixDays: between(1, 365),
  hotfixPostmortemDays: between(1, 365),
});

export const Ref = checked(line(250), refProblem);

const Folder = line(200)
  .transform((path) => path.replace(/^\.\/|\/+$/g, ''))
  .pipe(
    z
      .string()
      .refine(
        (path) => path.split('/').every((part) => /^[\w.-]+$/.test(part) && !/^(?:\.+|\.git)$/i.test(part)),
        'must be a folder inside the repository, named with letters, digits, dots and dashes',
      ),
  );

/** Not part of `.inquest.yml`: a repository must not be able to approve changes to itself. What is left out has its default. */
export const ProjectRules = z
  .strictObject({
    autoApprove: z.boolean().describe('A low-risk fix with a clean proof and a solid review goes through by itself.'),
    speedrunApproves: z.boolean().describe('The same, in the speedrun lane only.'),
    secondPerson: z.boolean().describe('Nobody approves their own patch.'),
    strictScope: z.boolean().describe('The scope lock blocks people’s patches too, where it would raise a concern.'),
    productionRef: Ref.nullable().describe('The branch or tag from which hotfixes start.'),
    rollback: requiredText(2000).nullable().describe('How this project rolls a release back.'),
    reportsFolder: Folder.nullable().describe('Where reports are committed, in a second commit of the fix branch.'),
    watchMinutes: between(0, 10_080).describe(
      'How often runners look whether the branch has moved. 0 leaves it to the webhook.',
    ),
    method: MethodNumbers.partial(),
  })
  .partial()
  .meta({ id: 'ProjectRules' });
export type ProjectRules = z.infer<typeof ProjectRules>;

export const withDefaults = (rules: ProjectRules): Rules => ({
  ...RULES,
  ...rules,
  method: { ...METHOD, ...rules.method },
});
