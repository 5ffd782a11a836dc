import { languagesWith } from '@/runner/ecosystems';
import type { Notation } from '@/runner/ecosystems/kit/reproduce/notation';

type PatternName = { [Name in keyof Notation]-?: Notation[Name] extends RegExp | undefined ? Name : never };

export const NOTATIONS = languagesWith('reproduce').flatMap(({ notation }) => notation ?? []);

/** Asks every language, since a report may quote any of them, as a shell session does. */
export const inAnyNotation = (what: PatternName[keyof Notation], text: string) =>
  NOTATIONS.some((notation) => notation[what]?.test(text));

/** A pattern's source for the words that stand for no value. */
export const NOTHING = ['nan', ...NOTATIONS.flatMap(({ nothing }) => nothing)].join('|').toLowerCase();

export const withoutErrorPrefix = (line: string) =>
  NOTATIONS.reduce((rest, { errorPrefix }) => (errorPrefix ? rest.replace(errorPrefix, '') : rest), line);
