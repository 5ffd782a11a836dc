import { expect, it } from 'vitest';
import { linesChangedBy, rankOfFault } from './rank-of-fault';

const PATCH = `--- a/a.js
+++ b/a.js
@@ -10,2 +10,3 @@
 ten
+new
 eleven
@@ -30,2 +31,1 @@
 thirty
-gone
--- /dev/null
+++ b/b.js
@@ -0,0 +1 @@
+all new
`;

it('ranks by the old lines that a fix removes or adds below', () => {
  const faulty = linesChangedBy(PATCH);
  const at = (...lines) => lines.map((line) => ({ file: 'a.js', line }));
  expect(faulty).toEqual(at(10, 31));
  expect(
    [at(13), at(14, 27, 28), at(6, 35), [{ file: 'b.js', line: 10 }]].map((one) => rankOfFault(faulty, one)),
  ).toEqual([1, 3, 0, 0]);
});
