import { ecosystemsWith } from '@/runner/ecosystems';
import type { ReproduceExample } from '@/runner/ecosystems/kit/reproduce/examples';
import type { KindExample } from '../kit/examples';

export const examples: KindExample[] = await Promise.all(
  ecosystemsWith('reproduce').map(async ({ name, reproduce }) => {
    const { example }: { example: ReproduceExample } = await import(`../../ecosystems/${name}/reproduce/examples.ts`);
    return { files: example.files, description: ['```' + reproduce.tags[0], example.code, '```'].join('\n') };
  }),
);
