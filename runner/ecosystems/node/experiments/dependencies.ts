import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import { versionsMatching } from '@/runner/ecosystems/kit/experiments/versions';

const Ranges = z.record(z.string(), z.string()).catch({});
const Manifest = z.object({ dependencies: Ranges, devDependencies: Ranges, optionalDependencies: Ranges });
const NpmLock = z.object({ packages: z.record(z.string(), z.object({ version: z.string().optional() })) });

/** An old commit's manifest may be anything; one that cannot be read names no dependencies. */
const readJson = <T>(shape: z.ZodType<T>, text: string) => shape.safeParse(parseJson(text)).data;

const readManifest = (text: string) =>
  new Map(Object.values(readJson(Manifest, text) ?? {}).flatMap((ranges) => Object.entries(ranges)));

const readNpmLock = (text: string) =>
  new Map(
    Object.entries(readJson(NpmLock, text)?.packages ?? {}).flatMap(([path, { version }]) =>
      version && path.includes('node_modules/') ? [[path.replace(/^.*node_modules\//, ''), version] as const] : [],
    ),
  );

export const dependencies = [
  { files: /(?:^|\/)package\.json$/, read: readManifest },
  { files: /(?:^|\/)package-lock\.json$/, read: readNpmLock },
  { files: /(?:^|\/)yarn\.lock$/, read: versionsMatching(/^"?(@?[^@\s"]+)@[^\n]*\n {2}version:? "?([^"\s]+)/gm) },
  { files: /(?:^|\/)pnpm-lock\.yaml$/, read: versionsMatching(/^ {2}'?\/?(@?[^@\s']+)@(\d[^(:'\s]*)/gm) },
];
