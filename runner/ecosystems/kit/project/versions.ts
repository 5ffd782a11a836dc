/** The toolchain version that a project asks for, and those that a runner has. */
import { coerce, satisfies, validRange } from 'semver';
import type { Sources } from './capability';

export interface Install {
  /** In three parts, as semver has it. */
  version: string;
  /** What its program printed as its version. */
  said: string;
  bin: string;
}

export interface Pin {
  file: string;
  /** As the file has it. */
  text: string;
  fits(install: Install): boolean;
  /** The next best, such as another patch release. */
  isNear?(install: Install): boolean;
}

export interface ToolchainVersions {
  /** As people call it. */
  name: string;
  /** The program, and the argument with which it prints its version. */
  ask: [program: string, argument: string];
  /** Reads one folder. The nearest folder with a pin, from the working folder upwards, decides. */
  pinIn(sources: Sources): Promise<Pin | null>;
  /** Its folders below `installs` in asdf and mise. */
  plugins: string[];
  /** Other folders in which each entry is an installed version. */
  folders(env: NodeJS.ProcessEnv, home: string): string[];
  /** A version manager whose programs, when they lie beside it, only launch an installed version. */
  launcher?: string;
  /** The runner's own programs, which run inside projects, need this version. */
  oldest?: string;
  env?(install: Install): Record<string, string>;
  /** Memory that each of its threads maps and never uses. */
  unusedMbPerThread?(install: Install): number;
}

export function pinOfRange(file: string, text: unknown, range = text): Pin | null {
  if (typeof text !== 'string' || typeof range !== 'string' || validRange(range) === null) return null;
  return { file, text, fits: ({ version }) => satisfies(version, range) };
}

/** `lineParts` is how many of a version's numbers name a line of releases. Null for a word such as "system". */
export function pinOfVersion(file: string, text: string, lineParts: number, version = text): Pin | null {
  const parts = /^v?(\d+(?:\.\d+){0,2})/.exec(version)?.[1]?.split('.');
  if (!parts || !coerce(parts.join('.'))) return null;
  const within = (count: number) => (install: Install) => satisfies(install.version, parts.slice(0, count).join('.'));
  return { file, text, fits: within(3), isNear: within(lineParts) };
}

/** The first version in one of the files that hold nothing else, or else the tool's in asdf's or mise's file. */
export async function namedVersion({ read }: Sources, files: string[], tools: string[]) {
  const tool = `(?:${tools.join('|')})`;
  const places: [string, RegExp][] = [
    ...files.map((file): [string, RegExp] => [file, /^[ \t]*([^\s#]+)/m]),
    ['.tool-versions', new RegExp(`^${tool}[ \\t]+([^\\s#]+)`, 'm')],
    ...['mise.toml', '.mise.toml'].map((file): [string, RegExp] => [
      file,
      new RegExp(`^${tool}\\s*=\\s*\\[?\\s*["']([^"']+)`, 'm'),
    ]),
  ];
  for (const [file, pattern] of places) {
    const text = pattern.exec(await read(file))?.[1];
    if (text) return { file, text };
  }
  return null;
}

export async function findPin({ pinIn }: Pick<ToolchainVersions, 'pinIn'>, from: Sources): Promise<Pin | null> {
  for (let sources: Sources | null = from; sources; sources = sources.parent()) {
    const pin = await pinIn(sources);
    if (pin) return pin;
  }
  return null;
}
