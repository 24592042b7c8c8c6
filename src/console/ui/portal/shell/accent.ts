type Rgb = number[];

const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];
/** The backgrounds in base.css that text has the least contrast with. */
const LIGHT_BACKGROUND = [0xf2, 0xf3, 0xf6];
const DARK_BACKGROUND = [0x1f, 0x20, 0x28];
/** WCAG's minimum for text. */
const READABLE = 4.5;
/** On a dark page, a link at the minimum looks dim beside the text around it. */
const READABLE_ON_DARK = 7;
/** Enough for a button to stand out from the page. */
const VISIBLE = 1.3;

/** The CSS variables for a brand colour (`#rrggbb`), adjusted where it would be unreadable. */
export function accentVariables(accent: string): Record<string, string> {
  const brand = [1, 3, 5].map((at) => parseInt(accent.slice(at, at + 2), 16));
  const inBothThemes = (onLight: number, onDark = onLight) => [
    withContrast(brand, LIGHT_BACKGROUND, BLACK, onLight),
    withContrast(brand, DARK_BACKGROUND, WHITE, onDark),
  ];
  const fills = inBothThemes(VISIBLE);
  const labels = fills.map((fill) => (contrast(fill, WHITE) >= READABLE ? WHITE : BLACK));
  return {
    '--accent': lightDark(inBothThemes(READABLE, READABLE_ON_DARK)),
    '--accent-fill': lightDark(fills),
    '--on-accent': lightDark(labels),
  };
}

/** WCAG's contrast ratio, from 1 to 21. */
export function contrast(one: Rgb, other: Rgb): number {
  const both = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(...both) / Math.min(...both);
}

function withContrast(colour: Rgb, background: Rgb, towards: Rgb, ratio: number): Rgb {
  for (let share = 0; share < 1; share += 0.02) {
    const mixed = colour.map((value, at) => Math.round(value + (towards[at]! - value) * share));
    if (contrast(mixed, background) >= ratio) return mixed;
  }
  return towards;
}

function luminance(colour: Rgb): number {
  const [red, green, blue] = colour
    .map((value) => value / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red! + 0.7152 * green! + 0.0722 * blue!;
}

function lightDark(colours: Rgb[]): string {
  return `light-dark(${colours.map((colour) => `rgb(${colour.join(' ')})`).join(', ')})`;
}
