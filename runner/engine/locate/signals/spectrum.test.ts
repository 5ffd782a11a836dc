import { expect, it } from 'vitest';
import { SourceText } from '@/runner/ecosystems/kit/locate/source-text';
import { codeLinesOf } from '../code-lines';
import { spectrumSignal } from './spectrum';

const TEXTS = {
  'fee.py': 'def fee(grams):\n    return 4\ndef idle(limit=9):\n    return limit\n',
  'names.py': 'NAMES = ["oak"]\n',
};
const sourceOf = (file) => new SourceText(TEXTS[file]);
const ran = (file, ...lines) => [
  file,
  lines.map((line) => ({ start: sourceOf(file).startOf(line), end: sourceOf(file).endOf(line), hits: 1 })),
];
const execution = (...files) => ({ testFile: null, parts: [new Map(files)] });

it.each([
  [false, ['fee.py:2', 'names.py:1']],
  [true, ['fee.py:2']],
])(
  'points at a file that was only loaded unless the suite was partial (%s), and at no idle function',
  (isPartial, expected) => {
    const executed = [ran('fee.py', 1, 2, 3), ran('names.py', 1)];
    const lines = executed.flatMap(([file, ranges]) => codeLinesOf(file, sourceOf(file), ranges));
    const spectra = {
      failure: execution(...executed),
      alike: [],
      passing: [execution(ran('fee.py', 1, 3))],
      isPartial,
    };
    expect([...new Set(spectrumSignal(lines, spectra).map(({ at }) => `${at.file}:${at.line}`))]).toEqual(expected);
  },
);
