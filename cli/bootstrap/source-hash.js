import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { errorCode } from './messages.js';
import { ROOT } from './paths.js';

const NOT_SOURCE = /\.test\.tsx?$|\.sw[a-p]$|~$|^\.DS_Store$|^__pycache__$/;

/**
 * @param {string} root
 * @param {string} entry
 * @returns {string[]}
 */
function sourceFiles(root, entry) {
  const stat = statSync(path.join(root, entry), { throwIfNoEntry: false });
  if (!stat?.isDirectory()) return stat ? [entry] : [];
  const names = readdirSync(path.join(root, entry)).filter((name) => !NOT_SOURCE.test(name));
  return names.sort().flatMap((name) => sourceFiles(root, path.join(entry, name)));
}

/**
 * Hashes the names and contents of files and folders, leaving out tests and editors' droppings. Times play no part, so
 * switching branches and back costs no build.
 * @param {string[]} entries
 * @param {string} [root]
 */
export function sourceHash(entries, root = ROOT) {
  const hash = createHash('sha256');
  for (const file of entries.flatMap((entry) => sourceFiles(root, entry))) {
    try {
      const content = readFileSync(path.join(root, file));
      hash.update(`${file}\0${content.length}\0`).update(content);
    } catch (error) {
      // An editor that saves by renaming has removed the file since we listed it.
      if (errorCode(error) !== 'ENOENT') throw error;
    }
  }
  return hash.digest('hex').slice(0, 16);
}
