import { languagesWith } from '@/runner/ecosystems';
import type { RepairLanguage } from '@/runner/ecosystems/kit/repair/capability';

/** Every language's variables for these purposes, since one command may start processes of several. */
export const envFor = (...purposes: (keyof NonNullable<RepairLanguage['env']>)[]): Record<string, string> =>
  Object.fromEntries(
    languagesWith('repair').flatMap(({ env }) => purposes.flatMap((purpose) => Object.entries(env?.[purpose] ?? {}))),
  );
