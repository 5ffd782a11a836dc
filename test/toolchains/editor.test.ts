import { expect, it } from 'vitest';
import { doJob } from '@/test/support/jobs';
import { createRepository, temporaryFolder } from '@/test/support/repository';

/** In each, the value on line 3 is 20 and should be 200. */
const CASES = {
  Go: {
    files: {
      'go.mod': 'module example.com/till\n\ngo 1.21\n',
      'till.go': 'package till\n\nfunc Cents(units int) int { return units * 10 }\n',
    },
    code: 'import "example.com/till"\n\ncents := till.Cents(2)\nfmt.Println(cents + 1)\nfmt.Println("hello")',
  },
  Rust: {
    files: {
      '.gitignore': 'target\nCargo.lock\n',
      'Cargo.toml': '[package]\nname = "till"\nversion = "1.0.0"\nedition = "2021"\n',
      'src/lib.rs': 'pub fn cents(units: i32) -> i32 { units * 10 }\n',
    },
    code: 'use till::*;\n\nlet all = cents(2);\nprintln!("{}", all + 1);\nprintln!("hello");',
  },
};

it.each(Object.entries(CASES))(
  'runs %s in the editor, and makes a reproducer of it',
  async (language, { files, code }) => {
    const repository = createRepository();
    repository.commit('Count cents', files);
    const shared = { dataDir: temporaryFolder(), project: { settings: { test: '' } } };

    const { editor } = (await doJob(repository, 'editor', { ...shared, code, language: null })).result;
    expect(editor).toMatchObject({
      language,
      problem: null,
      output: 'hello',
      points: [
        { line: 3, kind: 'value', text: '20' },
        { line: 4, kind: 'value', text: '21' },
      ],
    });

    const example = { language, code, insists: false, expectation: { point: 0, should: 'equal', value: '200' } };
    const { result, seen } = await doJob(repository, 'reproduce', { ...shared, script: null, example });
    expect(result).toMatchObject({ type: 'reproducer_ran', problem: null, script: expect.stringContaining('200') });
    expect(new Set(seen(result.runIds).map(([, reading]) => reading))).toEqual(new Set(['present']));
  },
);
