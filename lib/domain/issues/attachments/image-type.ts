import { startOf } from '@/lib/domain/text/read-upload';

/** Pictures that can hold no script. SVG can, so it counts as text. */
const SIGNATURES: Record<string, RegExp> = {
  'image/png': /^\x89PNG\r\n/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/gif': /^GIF8[79]a/,
  'image/webp': /^RIFF[^]{4}WEBP/,
  'image/avif': /^[^]{4}ftypavif/,
};

/** By its first bytes, whatever its name says. */
export const imageType = (bytes: Uint8Array) =>
  Object.keys(SIGNATURES).find((type) => SIGNATURES[type]?.test(startOf(bytes))) ?? null;
