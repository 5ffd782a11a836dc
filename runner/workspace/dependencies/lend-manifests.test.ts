import { expect, it } from 'vitest';
import { filesToLend } from './lend-manifests';

it.each([
  ['each Go module that both have', 'go.mod a.go', 'go.mod go.sum a.go new/go.mod', 'go.mod go.sum'],
  ['nothing to a vendored Go module', 'go.mod vendor/modules.txt', 'go.mod go.sum', ''],
  ['only Cargo’s lock file', 'Cargo.toml Cargo.lock', 'Cargo.toml Cargo.lock new/Cargo.lock', 'Cargo.lock'],
  ['all of a Maven build', 'pom.xml core/pom.xml', 'pom.xml core/pom.xml A.java', 'pom.xml core/pom.xml'],
  ['none of it where a module would be missing', 'pom.xml', 'pom.xml core/pom.xml', ''],
  ['nothing where dependencies are found by name', 'package.json setup.py', 'package.json setup.py', ''],
])('lends %s', (_, borrower, lender, lent) => {
  expect(filesToLend(borrower.split(' '), lender.split(' ')).join(' ')).toBe(lent);
});
