import type { ReportNotation } from '@/runner/bug-report/notation';
import { languagesWith } from '@/runner/ecosystems';
import type { Notation } from '@/runner/ecosystems/kit/reproduce/capability';

export const NOTATIONS = languagesWith('reproduce').flatMap(({ notation }) => notation ?? []);

/** Asks every language, since a report may quote any of them, as a shell session does. */
export const inAnyNotation = (what: Exclude<keyof Notation, keyof ReportNotation>, text: string) =>
  NOTATIONS.some((notation) => notation[what]?.test(text));
