import { expect, it } from 'vitest';
import { coverReproducer } from '@/runner/engine/locate/cover';
import { locateFault } from '@/runner/engine/locate/locate-fault';
import { withTrials } from '@/runner/engine/trials/trial-runner';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';

function inProject(files, work) {
  const repository = createRepository();
  repository.commit('Start', files);
  return withTestContext(repository.path, { settings: { setup: '', build: '', test: '' } }, work);
}

const steady = (script: string) => ({ script, reportText: '', failures: 3, total: 3 });

/** Which of the two results a script's run reaches: they are on lines 5 and 7 in every language. */
const resultsIn = (context, checkout, file: string) => async (script: string) => {
  const coverage = await coverReproducer(context, checkout, steady(script));
  return [5, 7].filter((line) => coverage.get(file)?.has(line));
};

it('traces a Go test that panics', () => {
  const files = {
    'go.mod': 'module example.test/shop\n\ngo 1.21\n',
    'pay/sign.go':
      'package pay\n\nfunc Sign(n int) int {\n\tif /* é😀 */ n < 0 {\n\t\treturn 1 / (n + 1)\n\t}\n\treturn 1\n}\n',
    'shop_test.go':
      'package shop\n\nimport (\n\t"testing"\n\t"example.test/shop/pay"\n)\n\nfunc TestSign(t *testing.T) { pay.Sign(-1) }\n',
  };
  return inProject(files, async (context) => {
    const attempt = await context.workspace.withCheckout({ commit: context.workspace.base }, (checkout) =>
      resultsIn(context, checkout, 'pay/sign.go')('go test . || exit 1'),
    );
    expect(attempt.value).toEqual([5]);
  });
});

const SIGN = '// Signs.\n\nfn sign(n: i32) -> i32 {\n    if n < 0 {\n        return -1;\n    }\n    1\n}\n';
const CRATE = {
  'Cargo.toml': '[package]\nname = "sign-tool"\nversion = "1.0.0"\nedition = "2021"\n',
  'src/main.rs': `${SIGN}fn main() {\n    std::process::exit(sign(1 - std::env::args().count() as i32));\n}\n`,
};

it('traces a Rust program, whether Cargo starts it or the script does', () =>
  inProject(CRATE, async (context) => {
    const attempt = await context.workspace.withCheckout({ commit: context.workspace.base }, async (checkout) => {
      const results = resultsIn(context, checkout, 'src/main.rs');
      return [await results('cargo run'), await results('cargo build && target/debug/sign-tool below')];
    });
    expect(attempt.value).toEqual([[7], [5]]);
  }));

it('takes an edit that does not compile for nothing, whatever the script makes of it', () =>
  inProject(CRATE, async (context) => {
    const returning = (text: string) => [{ file: 'src/main.rs', start: SIGN.length - 4, end: SIGN.length - 3, text }];
    // Cargo's own failure is exit code 101, which this script reads as the bug being gone.
    const reproducer = steady('cargo run; [ $? != 1 ]');
    const request = { commit: context.workspace.base, reproducer, deadline: Date.now() + 250_000 };
    const attempt = await withTrials(context, request, (trials) =>
      trials.screen(['"one"', '0', '2 - 1'].map(returning)),
    );
    expect(attempt.value.map(({ reading, uncompiled }) => [reading, uncompiled])).toEqual([
      ['broken', true],
      ['absent', undefined],
      ['present', undefined],
    ]);
  }));

it('says which tool is missing, and goes by the report’s words', () => {
  const fees = 'class Fees {\n  int shipping() {\n    return 4;\n  }\n  int tax() {\n    return 2;\n  }\n}\n';
  return inProject({ 'Fees.java': fees }, async (context, events) => {
    const { suspects } = await locateFault(context, { reproducer: steady('exit 1'), title: 'Wrong shipping' });
    expect(suspects).toMatchObject([{ file: 'Fees.java', line: 3 }]);
    expect(events).toContainEqual(
      expect.objectContaining({ type: 'trail', finding: expect.stringContaining('JaCoCo') }),
    );
  });
});
