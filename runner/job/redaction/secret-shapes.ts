/**
 * Credentials that can be told by their looks. Where a pattern has a group, it ends the match and only it is hidden.
 * Every repetition is bounded, so that no output can make the search slow.
 */
export const SECRET_SHAPES: readonly RegExp[] = [
  /\bgh[pousr]_[A-Za-z0-9]{36,255}/g,
  /\bgithub_pat_\w{22,255}/g,
  /\bgl(?:pat|rt|dt|ptt)-[\w-]{20,255}/g,
  /\bnpm_[A-Za-z0-9]{36}/g,
  /\bpypi-Ag[\w-]{50,1000}/g,
  /\bxox[abeprs]-[A-Za-z0-9-]{10,255}/g,
  /\bhooks\.slack\.com\/services\/([\w/]{20,255})/g,
  /\b(?:AKIA|ASIA)[A-Z0-9]{16}\b/g,
  /\bAIza[\w-]{35}/g,
  /\b[sr]k_live_[A-Za-z0-9]{16,255}/g,
  /\bsk-(?:(?:ant|proj)-[\w-]{20,255}|[A-Za-z0-9]{40,255})/g,
  /\beyJ[\w-]{8,1000}\.eyJ[\w-]{8,6000}\.[\w-]{8,1000}/g,
  /\bauthorization["']?[:=] ?["']?(?:bearer|basic|token) ([\w.~+/=-]{8,4000})/gi,
  /:\/\/[^\s/:@]{0,255}:([^\s/]{1,1000})(?=@)/g,
  /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[^]{1,8192}?-----END [A-Z ]{0,20}PRIVATE KEY-----/g,
];

/** A private key whose last line has not come yet. */
export const OPEN_PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:(?!PRIVATE KEY-----)[^]){0,8250}$/;
