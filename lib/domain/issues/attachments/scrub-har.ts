import { HIDDEN, isSecretName, withoutCredentials } from './credentials';

/** Shorter values, such as "en" or "true", also turn up where they mean something else. */
const MIN_SECRET_LENGTH = 8;
const MAX_SECRETS = 200;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function mapStrings(
  value: unknown,
  change: (text: string, holder: Record<string, unknown>, key: string, list: string) => string,
  list = '',
): unknown {
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change, list));
  if (!isObject(value)) return value;
  const fields = Object.entries(value).map(([key, inner]) => [
    key,
    typeof inner === 'string' ? change(inner, value, key, list) : mapStrings(inner, change, key),
  ]);
  return Object.fromEntries(fields);
}

/** Some browsers store every body in base64, in which nothing could be found. */
function withReadableBody(entry: unknown): unknown {
  const content = isObject(entry) && isObject(entry.response) ? entry.response.content : null;
  if (!isObject(content) || content.encoding !== 'base64' || !/json|text|xml/.test(String(content.mimeType)))
    return entry;
  try {
    const bytes = Uint8Array.from(atob(String(content.text)), (character) => character.charCodeAt(0));
    Object.assign(content, { text: new TextDecoder().decode(bytes), encoding: undefined });
  } catch {
    // It is not base64 after all, and stays as it is.
  }
  return entry;
}

/** A request and its response without their cookies and credentials, also where an error page repeats them. */
export function scrubEntry(entry: unknown): unknown {
  const secrets = new Set<string>();
  const scrubbed = mapStrings(withReadableBody(entry), (text, { name }, key, list) => {
    const isSecret = key === 'value' && (list === 'cookies' || isSecretName(String(name)));
    if (!isSecret) return withoutCredentials(text);
    for (const part of text.split(/[\s;]+(?:[\w.-]+=)?|^[\w.-]+=(?=[^=])/)) {
      if (part.length >= MIN_SECRET_LENGTH && /\d|[a-z][A-Z]/.test(part) && secrets.size < MAX_SECRETS)
        secrets.add(part);
    }
    return HIDDEN;
  });
  const hideSecrets = (text: string) => [...secrets].reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
  return mapStrings(scrubbed, (text, _, key) => (key === 'text' || key === 'url' ? hideSecrets(text) : text));
}
