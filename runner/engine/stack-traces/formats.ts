import { languagesWith } from '@/runner/ecosystems';

/** In the order in which they are tried on a line. */
export const FORMATS = languagesWith('stackFrames').sort((a, b) => (a.looseness ?? 0) - (b.looseness ?? 0));
