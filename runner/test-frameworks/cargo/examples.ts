import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `    Finished \`test\` profile
     Running /work/src/lib.rs

running 4 tests
test cart::tests::rounds ... ignored, later
test cart::tests::adds ... printed past the capture
ok
test refuses - should panic ... FAILED
test cart::tests::carries ... FAILED

failures:

---- refuses stdout ----
test quoted ... ok

failures:
    cart::tests::carries
    refuses

test result: FAILED. 1 passed; 2 failed; 1 ignored; 0 measured; 0 filtered out
     Running /work/tests/deep.rs

running 2 tests

thread 'recurses' (77) has overflowed its stack
fatal runtime error: stack overflow, aborting
     Running /work/tests/own_harness.rs
error: test failed, to rerun pass \`--test own_harness\`
   Doc-tests shop

running 1 test
test src/cart.rs - cart::Cart<T>::add (line 9) - compile ... ok

test result: ok. 1 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out
`,
  project: { files: { '/work/src/lib.rs': '', '/work/src/cart.rs': '' } },
  results: [
    'skipped /work/src/cart.rs cart › tests › rounds',
    'passed /work/src/cart.rs cart › tests › adds',
    'failed /work/src/lib.rs refuses',
    'failed /work/src/cart.rs cart › tests › carries',
    'failed /work/tests/deep.rs recurses',
    'failed /work/tests/own_harness.rs (the file as a whole)',
    'passed src/cart.rs cart::Cart<T>::add (doc test)',
  ],
  testFile: 'src/cart.rs',
  testText: 'pub fn add() {}\n',
};
