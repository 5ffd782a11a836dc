import { languagesWith } from '@/runner/ecosystems';
import type { ErrorPatterns } from '@/runner/ecosystems/kit/repair/capability';

/** An error without the names and values in it, which vary with the input. */
export const kindOf = (error: string | null) =>
  error?.replace(/(['"`]).*?\1|\d+|null|undefined/g, '').slice(0, 60) ?? null;

/** Whether any language knows an error as one of this kind. */
export const isErrorOf = (kind: keyof ErrorPatterns, error: string | null) =>
  error !== null && languagesWith('repair').some(({ errors }) => errors?.[kind]?.test(error));

/** Whether a project threw it on purpose to refuse an input, as against an error that the language raised. */
export const isRefusal = (error: string | null) => error !== null && !isErrorOf('crash', error);

/** A varied input often lacks a key that the code rightly needs, which is not the key that the report is about. */
export const lacksAnotherKey = (error: string | null, symptom: string | null) =>
  error !== symptom && [error, symptom].every((one) => isErrorOf('missingKey', one));
