/** Finds what signs somebody in, by the name of the header, parameter or field that holds it. */

export const HIDDEN = '[redacted]';

const SECRET_NAME =
  /cookie|auth(?!or(?!iz))|token|secret|passw|pwd|credential|signature|session|csrf|xsrf|jwt|saml|assertion|key$|(?:^|[-_.])(?:sig|sid|otp|pass)$/i;

export const isSecretName = (name: string) => SECRET_NAME.test(name.slice(0, 200));

const PARAMETER = /((?:^|[?&#;])([\w.%[\]-]{1,100})=)[^&#;\s"'<>]*/g;
const JSON_FIELD = /("([\w.-]{1,100})"\s{0,10}:\s{0,10}")[^"\\]*(?:\\.[^"\\]*)*/g;
const FORM_PART = /(name="([\w.[\]-]{1,100})"\r?\n\r?\n)[^\r\n]*/g;
const HEADER =
  /(\b(?:(?:set-)?cookie|(?:proxy-)?authorization|x-(?:api-key|auth-token))\\?["']?: ?\\?["']?)[^\r\n"'\\]+/gi;
const USER_INFO = /(:\/\/)[^\s/@]{1,1000}(?=@)/g;

/** For a log: the headers that a client or a server printed. */
export const withoutAuthHeaders = (text: string) => text.replace(HEADER, `$1${HIDDEN}`);

/** For an address or the body of a request. In an address, `code` is OAuth's. */
export function withoutCredentials(text: string): string {
  const hiding = (isSecret: (name: string) => boolean) => (whole: string, start: string, name: string) =>
    isSecret(name) ? start + HIDDEN : whole;
  return withoutAuthHeaders(text)
    .replace(
      PARAMETER,
      hiding((name) => name === 'code' || isSecretName(name)),
    )
    .replace(JSON_FIELD, hiding(isSecretName))
    .replace(FORM_PART, hiding(isSecretName))
    .replace(USER_INFO, `$1${HIDDEN}`);
}
