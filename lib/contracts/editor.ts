/** The reproducer editor: a person's code, what a run of it showed, and what they say that it should show. */
import { z } from 'zod';
import { EDITOR_LIMITS } from '@/lib/domain/defaults';
import { line, requiredText, Sha, text } from './primitives';

export const EditorCode = requiredText(EDITOR_LIMITS.code);
export const EditorLanguage = line(40);

/** The runner redacts a text once more after it has cut it to size, which can lengthen it. */
const shown = (limit: number) => text(2 * limit);

const Part = z.object({
  path: shown(EDITOR_LIMITS.part).describe('The code that gets it from the whole value, such as `.ok`.'),
  text: shown(EDITOR_LIMITS.part),
  cut: z.boolean(),
});

/** One place in the code, with what was seen there. */
export const EditorPoint = z.object({
  point: z.number().int().nonnegative().describe('Names it in an expectation.'),
  line: z.number().int().positive(),
  code: shown(EDITOR_LIMITS.part).describe('The expression. Empty for an error or a hang that belongs to none.'),
  kind: z
    .enum(['value', 'error', 'stopped', 'hang', 'repeated', 'unreached'])
    .describe('`stopped`: an error ended the run here, or on the way here. `repeated`: reached more than once.'),
  text: shown(EDITOR_LIMITS.value).describe('The value, as it would be written in an expectation, or the error.'),
  cut: z.boolean().describe('`text` is only the start of it.'),
  parts: z.array(Part).max(EDITOR_LIMITS.parts),
  ownMistake: z.boolean().describe('The error is raised by the code in the editor, and not by the project.'),
});
export type EditorPoint = z.infer<typeof EditorPoint>;

/** What a runner says of one run. */
export const EditorResult = z.object({
  languages: z.array(EditorLanguage).max(20).describe('Those of the project that the editor can run.'),
  language: EditorLanguage.nullable(),
  script: shown(EDITOR_LIMITS.code).describe('The code as it ran, with any import that had been left out.'),
  commit: Sha,
  points: z.array(EditorPoint).max(EDITOR_LIMITS.points),
  output: shown(EDITOR_LIMITS.output).describe('What else it printed.'),
  problem: shown(EDITOR_LIMITS.value).nullable().describe('Why it, or a line of it, could not be run.'),
});
export type EditorResult = z.infer<typeof EditorResult>;

const at = { point: EditorPoint.shape.point };

export const EditorExpectation = z.discriminatedUnion('should', [
  z.object({
    ...at,
    should: z.literal('equal'),
    value: requiredText(EDITOR_LIMITS.value).describe('A literal of the language, or an object as it is shown.'),
    part: line(EDITOR_LIMITS.part).optional().describe('The `path` of one of its parts, if the rest does not matter.'),
  }),
  z.object({
    ...at,
    should: z.literal('throw'),
    name: line(200).optional().describe('The error’s class.'),
    message: line(EDITOR_LIMITS.part).optional().describe('Words that its message must hold.'),
  }),
  z.object({ ...at, should: z.enum(['not_throw', 'end']) }),
]);
export type EditorExpectation = z.infer<typeof EditorExpectation>;

/** What a reproducer is written from, in place of the report. */
export const EditedExample = z.object({
  language: EditorLanguage,
  code: z.string(),
  expectation: EditorExpectation,
  insists: z.boolean().describe('It was sent again after a refusal, which overrules a release that is called good.'),
});
export type EditedExample = z.infer<typeof EditedExample>;
