import { ApiError } from '@/lib/contracts/errors';
import { decodeText } from '@/lib/domain/text/decode-text';
import { LIMITS } from '@/lib/domain/defaults';
import { scanJson } from '@/lib/domain/text/scan-json';
import { storableStrings } from '@/lib/domain/text/storable-text';

export async function readBytes(request: Request, limit: number): Promise<Uint8Array> {
  const tooLarge = () => new ApiError('too_large', `The request is larger than the limit of ${limit / 2 ** 20} MB.`);
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Leaving a `for await` would close the connection before the refusal is sent.
  const reader = request.body?.[Symbol.asyncIterator]();
  for (let next = await reader?.next(); next && !next.done; next = await reader?.next()) {
    if ((size += next.value.length) > limit) throw tooLarge();
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

/** The body's JSON, in whichever encoding it came, with every string fit to be stored. */
export async function readBody(request: Request, limit: number): Promise<unknown> {
  const text = decodeText(await readBytes(request, limit));
  const scan = scanJson(text, LIMITS.jsonValues);
  if ('excess' in scan) throw new ApiError('too_large', `The body ${scan.excess}.`);
  try {
    return JSON.parse(text, storableStrings);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new ApiError(
      'invalid',
      text.trim() ? `The body is not valid JSON: ${error.message}.` : 'The request needs a JSON body.',
    );
  }
}
