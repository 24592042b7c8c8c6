import { discord } from './discord.js';
import type { Format } from './format.js';
import { opengram } from './opengram.js';
import { openpr } from './openpr.js';
import { openspawn } from './openspawn.js';
import { opentrain } from './opentrain.js';
import { passthrough } from './passthrough.js';
import { plane } from './plane.js';
import { slack } from './slack.js';
import { standard } from './standard.js';

const FORMATS = {
  openspawn,
  standard,
  openpr,
  opengram,
  plane,
  opentrain,
  slack,
  discord,
  passthrough,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as unknown as readonly [
  FormatName,
  ...FormatName[],
];

export function formatNamed(name: FormatName): Format {
  return FORMATS[name];
}

/** The format of a webhook that names none. */
export function formatForUrl(url: string, fallback: FormatName = 'openspawn'): FormatName {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  return FORMAT_NAMES.find((name) => parsed && formatNamed(name).ownsUrl?.(parsed)) ?? fallback;
}
