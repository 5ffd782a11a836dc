import type { Checkout } from '@/runner/workspace/types';
import type { Calibration } from './calibrate';
import { editedFiles, filesOf, type Edit } from '@/runner/syntax/edit';
import { runHost, type Host } from './run-host';
import type { StandIns } from './stand-ins';

/** Which edits a host can make in memory, and how. */
export interface Memory {
  holds(file: string): boolean;
  /** Whether it takes the place of the build. */
  builds?: true;
  /** An edit of a file that is built becomes a replacement of its whole output. */
  translate(edits: readonly Edit[]): Promise<readonly Edit[]>;
}

/** In a checkout that runs from source. An edit also replaces its file's stand-ins. */
export function editsOfStandIns(host: Host | null, { loaded }: Calibration, standIns: StandIns): Memory {
  const loadsStandIns = [...standIns.values()].flat().some(({ path }) => loaded.includes(path));
  if (!host || !loadsStandIns) return { holds: () => false, translate: async (edits) => edits };
  return {
    // Files that hold only types are never loaded, and undoing a commit often takes them along.
    holds: (file) => host.program.language.handles(file),
    builds: true,
    async translate(edits) {
      const replacements: Edit[] = [];
      for (const [file, text] of Object.entries(await editedFiles(host.sources, edits))) {
        for (const { path, compile } of standIns.get(file) ?? [])
          replacements.push({ file: path, start: 0, end: (await host.sources(path)).length, text: compile(text) });
      }
      // A test may load the source file itself.
      return [...edits.filter(({ file }) => !filesOf(replacements).includes(file)), ...replacements];
    },
  };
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
  if (outputs.size === 0) return asLoaded;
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
  return faithful ? { holds: (file) => outputs.has(file) || asLoaded.holds(file), translate, builds: true } : asLoaded;
}
