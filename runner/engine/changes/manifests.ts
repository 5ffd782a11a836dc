/** Manifests hold both controls and dependencies, which a fix may change. These put back the controls alone. */
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { isTestPath } from '@/lib/domain/patch';
import type { Change } from './changes';
import { parseJson } from '@/lib/domain/parse-json';

export interface Restored {
  /** What had been changed. */
  names: string[];
  text: string;
}

type Scripts = Record<string, string>;

const SETTINGS = ['jest', 'mocha', 'ava', 'tap', 'nyc', 'c8', 'eslintConfig', 'eslintIgnore', 'workspaces', 'config'];
const RUN_BY_INSTALL = ['install', 'prepare'];

const Manifest = z.record(z.string(), z.unknown()).catch({});
const WithScripts = z.object({ scripts: z.record(z.string(), z.string()) });

export const scriptsOf = (text: string): Scripts => WithScripts.safeParse(parseJson(text)).data?.scripts ?? {};

/** The scripts that the command lines lead to: by name, by a pattern such as `test:*`, or as a pre or post script. */
export function reachedScripts(scripts: Scripts, commandLines: string[]): string[] {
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

export function restorePackageJson({ path, status, before, after }: Change, commandLines: string[]): Restored | null {
  // A new package may bring its own tests, and a fixture's scripts are only data.
  if (status !== 'modified' || isTestPath(path)) return null;
  const [old, next] = [Manifest.parse(parseJson(before)), Manifest.parse(parseJson(after))];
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

const CONTROL_SECTION =
  /^\[\[?(?:tool[.:])?(?:pytest|coverage|tox|testenv|ruff|flake8|pylint|mypy|pyright|project\.entry-points\.["']?pytest11)\b/;

/** For TOML and INI files, whose sections each start with a line in brackets. */
export function restoreSections({ before, after }: Change): Restored | null {
  const sections = (text: string) => text.split(/^(?=\[)/m);
  const controls = (text: string) =>
    sections(text).flatMap((section) => (CONTROL_SECTION.test(section) ? [section.trim()] : []));
  const [old, next] = [controls(before), controls(after)];
  const changed = [...old, ...next].filter((section) => old.includes(section) !== next.includes(section));
  if (changed.length === 0) return null;
  const others = sections(after).filter((section) => !CONTROL_SECTION.test(section));
  return {
    names: [...new Set(changed.map((section) => `the section ${section.split(/\r?\n/)[0]}`))],
    text: `${[others.join(''), ...old].join('\n')}\n`,
  };
}
