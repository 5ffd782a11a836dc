import { expect, it } from 'vitest';
import { changeRisk, extentOf } from './extent';

it.each([
  [1, null, 'low'],
  [1, 'The guard is lost.', 'medium'],
  [3, 'The guard is lost.', 'high'],
])('a small change to %i files that loses %j is of %s risk', (files, stopgap, risk) => {
  expect(changeRisk({ files, lines: 3, components: 1 }, false, stopgap)).toBe(risk);
});

it('leaves out the tests within a Rust file', () => {
  const patch = `--- a/src/a.rs
+++ b/src/a.rs
@@ -2,2 +2,7 @@ fn total() -> u8 {
-    1
+    2
 }
+
+#[cfg(test)]
+mod checks {
+    fn adds() {}
+}
--- a/src/b.rs
+++ b/src/b.rs
@@ -9 +9,2 @@ mod tests {
+    fn adds() {}
 }
`;
  expect(extentOf(patch)).toEqual({ files: 1, lines: 2, components: 1 });
});
