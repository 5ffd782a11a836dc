import fc from 'fast-check';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { readAnswer } from './read-answer';

const shape = z.object({ text: z.string(), inner: z.object({ text: z.string() }) });
const tricky = fc.string({ unit: fc.constantFrom('{', '}', '"', '\\', '```', '\n', 'a', ' ', ':') });

it('finds the last object, whatever its strings and the prose before it hold', () => {
  const property = fc.property(tricky, tricky, fc.constantFrom(0, 2), (before, text, indent) => {
    const answer = { text, inner: { text } };
    const said = `A draft: {"text": 1}\n${before}\n\`\`\`json\n${JSON.stringify(answer, null, indent)}\n\`\`\`\nDone.`;
    expect(readAnswer(said, shape)).toEqual({ answer });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it.each([
  ['', 'It is empty.'],
  ['{"text": "cut of', 'It holds no valid JSON object.'],
  ['{"text": "a", "inner": {"text": 1}}', 'inner.text: '],
])('says what is wrong with %j', (said, problem) => {
  expect(readAnswer(said, shape).problem).toContain(problem);
});
