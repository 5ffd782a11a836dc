import { writeFile } from 'node:fs/promises';
import { errorCode } from './bootstrap/messages.js';
import { Failure } from './failure';

/** For a file that the person has named. */
export async function writeOutput(file: string, content: string): Promise<void> {
  await writeFile(file, content).catch((error: unknown) => {
    const code = errorCode(error);
    throw new Failure('usage', `${file} cannot be written: ${code === 'ENOENT' ? 'its folder does not exist' : code}.`);
  });
}
