export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

/** The choice is a cookie, so that the server's first HTML already has the right colours. */
export const THEME_COOKIE = 'inquest-theme';
const YEAR_SECONDS = 365 * 24 * 60 * 60;

export const themeOf = (value: string | undefined): Theme => THEMES.find((theme) => theme === value) ?? 'system';

export const currentTheme = () => themeOf(document.documentElement.dataset.theme);

export function chooseTheme(theme: Theme) {
  document.documentElement.dataset.theme = theme;
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}
