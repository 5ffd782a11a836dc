import type { Location } from '@/lib/contracts/evidence';

/** How much one kind of evidence points at a line, relative to the other lines, and why in a sentence. */
export interface Pointer {
  at: Location;
  weight: number;
  /** Null when it is too slight to be worth a reader's time. */
  reason: string | null;
}

/** One kind of evidence. Only its strongest pointer at a line counts, and a line that it leaves out has no weight. */
export type Signal = Pointer[];
