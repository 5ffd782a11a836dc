import type { ReproduceExample } from '@/runner/ecosystems/kit/reproduce/examples';

export const example: ReproduceExample = {
  files: { 'pad.py': 'def pad(text, width):\n    return text\n' },
  code: "from pad import pad\npad('tea', 5)  # too short",
  transcript: ">>> pad('tea', 5)\n'tea'",
};
