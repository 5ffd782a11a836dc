/** `.rp/config`: one person's choices for one checkout, as `key = value` lines. */
import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { LIMITS } from '@/lib/domain/defaults';
import { Failure } from '../failure';
import { readText } from '../read-input';
import { shown, type Checkout } from './checkout';
import { makeRpFolder } from './issue-folder';

export const configFile = ({ folder }: Checkout) => shown(path.join(folder, '.rp/config'));

async function readLines(checkout: Checkout): Promise<string[]> {
  const file = configFile(checkout);
  const text = existsSync(file) ? (await readText(file, LIMITS.text)).trimEnd() : '';
  return text ? text.split(/\r\n?|\n/) : [];
}

function entryOf(line: string): [key: string, value: string] | null {
  const cut = line.indexOf('=');
  return cut < 0 || line.trim().startsWith('#') ? null : [line.slice(0, cut).trim(), line.slice(cut + 1).trim()];
}

/** No agent is ever looked for: unless one is named, the built-in investigator works alone. */
export async function readConfig(checkout: Checkout): Promise<Map<string, string>> {
  const entries = (await readLines(checkout)).map(entryOf).filter((entry) => entry !== null);
  return new Map([['agent', 'builtin'], ...entries]);
}

/** Keeps the file's other lines and its comments. */
export async function setConfig(checkout: Checkout, key: string, value: string): Promise<void> {
  if (!/^[^\s=#][^\s=]*$/.test(key)) throw new Failure('usage', 'A key is one word with no "=".');
  if (/[\r\n]/.test(value)) throw new Failure('usage', 'A value must be on one line.');
  const others = (await readLines(checkout)).filter((line) => entryOf(line)?.[0] !== key);
  await makeRpFolder(checkout);
  await rm(configFile(checkout), { force: true });
  await writeFile(configFile(checkout), `${[...others, `${key} = ${value}`].join('\n')}\n`);
}
