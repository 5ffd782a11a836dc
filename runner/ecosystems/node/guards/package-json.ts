/** A package.json holds both controls and dependencies, which a fix may change. */
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { isTestPath } from '@/lib/domain/patch';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { PackageScripts } from '@/runner/ecosystems/kit/guards/commands';
import type { ChangedFile, Restored } from '@/runner/ecosystems/kit/guards/diff';
import { parseObject } from '@/runner/ecosystems/kit/project/manifests';

type Scripts = Record<string, string>;

const SETTINGS = ['jest', 'mocha', 'ava', 'tap', 'nyc', 'c8', 'eslintConfig', 'eslintIgnore', 'workspaces', 'config'];
const RUN_BY_INSTALL = ['install', 'prepare'];
const RUNS_A_SCRIPT = /^(?:npm|pnpm|yarn|bun(?= run))(?: -s)?(?: run(?:-script)?)?(?: -s| --silent)? ([\w:.-]+)$/;
const RUNS_SCRIPTS_IN_TURN = /^(?:run-s|npm-run-all)((?: \w[\w:.-]*)+)$/;

const WithScripts = z.object({ scripts: z.record(z.string(), z.string()) });

const scriptsOf = (text: string): Scripts => WithScripts.safeParse(parseJson(text)).data?.scripts ?? {};

/** The scripts that the command lines lead to: by name, by a pattern such as `test:*`, or as a pre or post script. */
function reachedScripts(scripts: Scripts, commandLines: string[]): string[] {
  const reached = new Set<string>();
  const pending = [...commandLines];
  for (let line = pending.pop(); line !== undefined; line = pending.pop()) {
    const words = line.split(/[\s'";&|]+/).map((word) => word.replace(/^npm:/, ''));
    const isNamed = (name: string) =>
      words.some((word) => word === name || (word.endsWith(':*') && name.startsWith(word.slice(0, -1))));
    for (const [name, script] of Object.entries(scripts)) {
      if (reached.has(name) || !(isNamed(name) || isNamed(name.replace(/^(?:pre|post)/, '')))) continue;
      reached.add(name);
      pending.push(name, script);
    }
  }
  return [...reached];
}

/** The package scripts that a line runs, pre and post scripts included. Empty if it does anything else. */
function scriptsRunBy(line: string, scripts: Scripts): string[] {
  const names = (RUNS_A_SCRIPT.exec(line) ?? RUNS_SCRIPTS_IN_TURN.exec(line))?.[1]?.trim().split(' ') ?? [];
  if (!names.every((name) => Object.hasOwn(scripts, name))) return [];
  return names.flatMap((name) => [`pre${name}`, name, `post${name}`]).filter((name) => Object.hasOwn(scripts, name));
}

export function readScripts(text: string): PackageScripts {
  const commands = scriptsOf(text);
  return {
    commands,
    runBy: (line) => scriptsRunBy(line, commands),
    reachedFrom: (commandLines) => reachedScripts(commands, commandLines),
  };
}

const Entries = z.object({ main: z.json(), module: z.json(), browser: z.json(), bin: z.json(), exports: z.json() });

export function entryPointsIn(text: string): string[] {
  const entries = JSON.stringify(Entries.partial().safeParse(parseJson(text)).data ?? {});
  return [...entries.matchAll(/[:,[]"([^"]+)"(?!:)/g)].map(([, entry = '']) => entry);
}

/** Puts back the controls alone. */
export function restorePackageJson(
  { path, status, before, after }: ChangedFile,
  commandLines: string[],
): Restored | null {
  if (posix.basename(path) !== 'package.json') return null;
  // A new package may bring its own tests, and a fixture's scripts are only data.
  if (status !== 'modified' || isTestPath(path)) return null;
  const [old, next] = [parseObject(before), parseObject(after)];
  const [oldScripts, newScripts] = [scriptsOf(before), scriptsOf(after)];
  const entries = [...commandLines, 'test', ...RUN_BY_INSTALL];
  const scripts = reachedScripts({ ...newScripts, ...oldScripts }, entries).filter(
    (name) => oldScripts[name] !== newScripts[name],
  );
  const settings = SETTINGS.filter((key) => !isDeepStrictEqual(old[key], next[key]));
  if (scripts.length + settings.length === 0) return null;
  const restored = {
    ...next,
    ...Object.fromEntries(settings.map((key) => [key, old[key]])),
    scripts: { ...newScripts, ...Object.fromEntries(scripts.map((name) => [name, oldScripts[name]])) },
  };
  return {
    names: [...scripts.map((name) => `the script "${name}"`), ...settings.map((key) => `the setting "${key}"`)],
    text: `${JSON.stringify(restored, null, 2)}\n`,
  };
}
