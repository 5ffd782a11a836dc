import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from './repository';

export function writeFiles(folder: string, files: Record<string, string>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
}

/** A private folder with these files, removed when the test ends. */
export function scratchFolder(files: Record<string, string> = {}) {
  const folder = temporaryFolder();
  writeFiles(folder, files);
  return folder;
}
