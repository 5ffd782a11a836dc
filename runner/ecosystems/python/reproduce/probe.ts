/** The script that runs an example once and writes down what it sees at each probe point. */
import { readFileSync } from 'node:fs';
import { heredocScript } from '@/runner/ecosystems/kit/reproduce/heredoc';
import { RECORD_MARK } from '@/runner/ecosystems/kit/reproduce/probe-records';
import { leavingOut } from '@/runner/ecosystems/kit/reproduce/program';
import { applyOutermost } from '@/runner/ecosystems/kit/reproduce/source-text';
import type { Span } from '@/runner/syntax';
import { insertAt } from '@/runner/syntax/edit';
import type { Program } from './program';
import type { Project } from './project';
import { deliberateCheck, pathLines } from './script';

/** Defines the module `_probe`. It is compiled as part of the example, so its errors are not blamed on the project. */
const runtime = () => [
  'import sys',
  "_probe = type(sys)('_probe')",
  `exec(compile(${JSON.stringify(readFileSync(new URL('./probe_runtime.py', import.meta.url), 'utf8') + deliberateCheck())}, '<stdin>', 'exec'), vars(_probe))`,
  `_probe.start(${JSON.stringify(RECORD_MARK)}, _probe._is_deliberate)`,
];

export function probeScript(
  project: Project,
  program: Program,
  texts: string[],
  env: Record<string, string>,
  leftOut: Span[],
): string {
  const edits = program.points.map((point, index) => {
    const printed = point.kind === 'print' ? 'True' : 'False';
    if (point.name) return insertAt(point.end, `; _probe.see(${index}, ${point.name}, False)`);
    return {
      ...point,
      text: point.top
        ? `_probe.watch(${index}, lambda: (${point.code}), ${printed})`
        : `_probe.see(${index}, (${point.code}), ${printed})`,
    };
  });
  const lines = [
    ...program.futures,
    ...runtime(),
    ...pathLines(project, program),
    ...texts.map((text) => `_probe.literal(${JSON.stringify(text)})`),
    applyOutermost(program.source, leavingOut(leftOut, 'pass', edits)),
    '_probe.write(finished=True)',
  ];
  return heredocScript({ title: 'Probe', env }, { command: 'python3', tag: 'PY', program: lines.join('\n') }).script;
}
