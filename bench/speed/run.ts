/** `npm run bench [PART…]`. See docs/benchmarks.md. */
import { availableParallelism, loadavg } from 'node:os';
import type { Row } from './measure';
import { memory } from './memory';
import { queueing } from './queueing';
import { reading } from './reading';
import { running } from './running';
import { serving } from './serving';
import { stopAll } from './instance';

const PARTS = { reading, serving, queueing, running, memory };

const wanted = process.argv.slice(2);
if (wanted.some((name) => !(name in PARTS))) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
console.log(`${availableParallelism()} cores, load ${loadavg()[0]?.toFixed(1)}, Node ${process.version}`);

const rows: Row[] = [];
for (const [name, part] of Object.entries(PARTS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  try {
    for await (const row of part()) {
      console.log(`${row.what}: ${row.ours} against ${row.against}, ${row.result}`);
      rows.push(row);
    }
  } finally {
    await stopAll();
  }
}
console.table(rows);
