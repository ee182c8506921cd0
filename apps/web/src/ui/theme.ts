import { preference, Value } from './value.js';

export const theme = preference('theme', ['system', 'light', 'dark']);

/** For what is drawn on a canvas, which style sheets do not reach. */
export const isDark = new Value(false);

export function applyTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const apply = (): void => {
    const dark = theme.get() === 'system' ? system.matches : theme.get() === 'dark';
    document.documentElement.style.colorScheme = dark ? 'dark' : 'light';
    isDark.set(dark);
  };
  theme.listen(apply);
  system.addEventListener('change', apply);
  apply();
}

/** The same name always has the same hue. Reds are kept for what is wrong. */
export function hueOf(name: string): number {
  let hash = 0;
  for (const letter of name) hash = (Math.imul(hash, 31) + (letter.codePointAt(0) ?? 0)) | 0;
  return 55 + ((Math.imul(hash, 0x9e3779b1) >>> 8) % 285);
}
