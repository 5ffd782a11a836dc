import type { ReproduceExample } from '@/runner/ecosystems/kit/reproduce/examples';

export const example: ReproduceExample = {
  files: { 'package.json': '{ "name": "pad" }', 'index.js': 'module.exports = (text) => text;' },
  code: "const pad = require('pad');\npad('tea', 5); // too short",
  transcript: "> pad('tea', 5)\n'tea'",
};
