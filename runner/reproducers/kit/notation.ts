import { ecosystemsWith } from '@/runner/ecosystems';
import type { Notation } from '@/runner/ecosystems/kit/reproduce/capability';

/** Asks every language, since a report may quote any of them, as a shell session does. */
export const inAnyNotation = (what: keyof Notation, text: string) =>
  ecosystemsWith('reproduce').some(({ reproduce }) => reproduce.notation?.[what]?.test(text));
