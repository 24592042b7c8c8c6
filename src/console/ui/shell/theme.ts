const KEY = 'hookwright.theme';

export const THEMES = ['system', 'light', 'dark'];

export function currentTheme(): string {
  return localStorage.getItem(KEY) ?? 'system';
}

export function chooseTheme(theme: string): void {
  localStorage.setItem(KEY, theme);
  applyTheme();
}

export function applyTheme(): void {
  document.documentElement.dataset.theme = currentTheme();
}
