import type { KindExample } from '../kit/examples';

export const examples: KindExample[] = [
  { files: { pad: 'echo "$1"' }, description: '```console\n$ sh pad tea 5\ntea\n```' },
];
