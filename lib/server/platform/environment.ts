/** A setting that `inquest start` always provides. Read on use, since the app is built without any. */
export function setting(name: 'DATABASE_URL' | 'INQUEST_SECRET' | 'INQUEST_DATA_DIR' | 'AUTH_URL'): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set. Start the app with "npm start" or "inquest start".`);
  return value;
}
