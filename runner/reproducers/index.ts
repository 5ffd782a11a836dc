import type { ReproducerKind } from './kind';
import { shell } from './shell';
import { snippet } from './snippet';
import { test } from './test';

/** In the order in which they are tried. */
export const REPRODUCER_KINDS: readonly ReproducerKind[] = [snippet, test, shell];
