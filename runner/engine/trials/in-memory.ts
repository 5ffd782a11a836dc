import type { Checkout } from '@/runner/workspace/types';
import type { Calibration } from './calibrate';
import { editedFiles, type Edit } from '@/runner/syntax/edit';
import { runHost, type Host } from './run-host';

/** Which edits a host can make in memory, and how. */
export interface Memory {
  holds(file: string): boolean;
  /** An edit of a file that is built becomes a replacement of its whole output. */
  translate(edits: readonly Edit[]): Promise<readonly Edit[]>;
}

export async function editsInMemory(
  host: Host | null,
  checkout: Checkout,
  calibration: Calibration,
  deadline: number,
): Promise<Memory> {
  const asLoaded: Memory = { holds: (file) => calibration.loaded.includes(file), translate: async (edits) => edits };
  const build = host?.program.language.interpreter.buildInMemory;
  if (!host || !build || !calibration.hosted || !host.workspace.config.build) return asLoaded;

  const outputs = new Map<string, { file: string; text: string }>();
  for (const source of await host.workspace.repository.listFiles(checkout.commit)) {
    const file = build.outputOf(source, calibration.loaded);
    if (file) outputs.set(source, { file, text: (await checkout.readFile('root', file)) ?? '' });
  }
  const translate: Memory['translate'] = async (edits) => {
    const built = edits.filter(({ file }) => outputs.has(file));
    const replacements = Object.entries(await editedFiles(host.sources, built)).flatMap(([source, text]) => {
      const output = outputs.get(source);
      return output
        ? { file: output.file, start: 0, end: output.text.length, text: build.compile(text, output.text) }
        : [];
    });
    return [...edits.filter(({ file }) => !outputs.has(file)), ...replacements];
  };

  // The stand-in for the build is used only if the code that it makes fails exactly as the real build's does.
  const unedited = await translate([...outputs.keys()].map((file) => ({ file, start: 0, end: 0, text: '' })));
  const [seen] = await runHost(host, checkout, { variants: [unedited], trialMs: calibration.trialMs, deadline });
  const faithful = (['exitCode', 'shown', 'threw'] as const).every(
    (part) => seen?.[part] === calibration.control?.[part],
  );
  return faithful ? { holds: (file) => outputs.has(file) || asLoaded.holds(file), translate } : asLoaded;
}
