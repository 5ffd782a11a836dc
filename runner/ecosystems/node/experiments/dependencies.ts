import { basename } from 'node:path';
import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import { versionsMatching } from '@/runner/ecosystems/kit/experiments/versions';

const Ranges = z.record(z.string(), z.string()).catch({});
const Manifest = z.object({ dependencies: Ranges, devDependencies: Ranges, optionalDependencies: Ranges });
const NpmLock = z.object({ packages: z.record(z.string(), z.object({ version: z.string().optional() })) });

/** An old commit's manifest may be anything; one that cannot be read names no dependencies. */
const readJson = <T>(shape: z.ZodType<T>, text: string) => shape.safeParse(parseJson(text)).data;

const READERS = new Map<string, (text: string) => Map<string, string>>([
  [
    'package.json',
    (text) => new Map(Object.values(readJson(Manifest, text) ?? {}).flatMap((ranges) => Object.entries(ranges))),
  ],
  [
    'package-lock.json',
    (text) =>
      new Map(
        Object.entries(readJson(NpmLock, text)?.packages ?? {}).flatMap(([path, { version }]) =>
          version && path.includes('node_modules/') ? [[path.replace(/^.*node_modules\//, ''), version] as const] : [],
        ),
      ),
  ],
  ['yarn.lock', versionsMatching(/^"?(@?[^@\s"]+)@[^\n]*\n {2}version:? "?([^"\s]+)/gm)],
  ['pnpm-lock.yaml', versionsMatching(/^ {2}'?\/?(@?[^@\s']+)@(\d[^(:'\s]*)/gm)],
]);

export const dependencies = (file: string) => READERS.get(basename(file)) ?? null;
