let latest = { second: NaN, text: '' };

/** As `toISOString`, but faster for a time in the same second as the one before. */
export function isoTime(time: Date): string {
  const second = Math.floor(time.getTime() / 1000);
  if (second !== latest.second) latest = { second, text: time.toISOString().slice(0, -4) };
  return `${latest.text}${String(time.getTime() - second * 1000).padStart(3, '0')}Z`;
}
