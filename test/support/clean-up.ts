import { afterAll } from 'vitest';
import { removeFoldersOutsideTests } from './repository';

// Vitest ends its workers by a signal, so their exit handlers never run.
afterAll(removeFoldersOutsideTests);
