import { basename } from 'node:path';
import { versionsMatching } from '@/runner/ecosystems/kit/experiments/versions';

/** `name[extra] >= 1.2`, at the start of a line of a requirements file or in quotes in a project file. */
const REQUIREMENT =
  /(?:^\uFEFF?|["'])([A-Za-z][\w.-]{0,100})(?:\[[\w, -]{0,100}\])? ?(?:== ?|(?=[<>~!]))([<>~!=]{0,2} ?\d[^\s"';#\\]{0,100})/gm;
const LOCKED = /^name = "([^"]+)"\r?\nversion = "([^"]+)"/gm;

export function dependencies(file: string): ((text: string) => Map<string, string>) | null {
  const name = basename(file);
  if (/^(?:poetry|uv|pdm)\.lock$/.test(name)) return versionsMatching(LOCKED);
  return /^(?:requirements|constraints)[\w.-]*\.txt$|^pyproject\.toml$/.test(name)
    ? versionsMatching(REQUIREMENT)
    : null;
}
