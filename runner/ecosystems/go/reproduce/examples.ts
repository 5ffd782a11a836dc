import type { ReproduceExample } from '@/runner/ecosystems/kit/reproduce/examples';

export const example: ReproduceExample = {
  files: {
    'go.mod': 'module example.com/pad\n',
    'pad.go': 'package pad\n\nfunc Left(text string, width int) string { return text }\n',
  },
  code: 'import "example.com/pad"\n\npad.Left("tea", 5) // too short',
};
