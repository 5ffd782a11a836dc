import { z } from 'zod';

// Zod would try eval to see whether it may compile its parsers, which the browser reports as a breach of the policy.
z.config({ jitless: true });
