import type { KindExample } from '../kit/examples';

export const examples: KindExample[] = [
  {
    files: { 'package.json': '{ "name": "pad" }', 'index.js': 'module.exports = (text) => text;' },
    description: "```js\nconst pad = require('pad');\npad('tea', 5); // 'tea', expected '  tea'\n```",
  },
  {
    files: { 'pad.py': 'def pad(text, width):\n    return text\n' },
    description: "```python\n>>> from pad import pad\n>>> pad('tea', 5)\n'tea'\n```",
  },
];
