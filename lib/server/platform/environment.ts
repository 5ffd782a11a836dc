/** A setting that `inquest start` always provides. Read on use, since the app is built without any. */
export function setting(name: 'DATABASE_URL' | 'INQUEST_SECRET' | 'INQUEST_DATA_DIR' | 'AUTH_URL'): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set. Start the app with "npm start" or "inquest start".`);
  return value;
}

/** From INQUEST_URL and never from a request's Host, which whoever asks for the link could choose. */
export const linkTo = (path: string) => new URL(path, setting('AUTH_URL')).href;

export const issueLink = (id: string) => linkTo(`/issues/${id}`);
