import iconv from 'iconv-lite';
import { parse } from 'lossless-json';

/** Says what is wrong with the config file, without quoting it: it holds secrets. */
export class ConfigError extends Error {}

/** Reads a JSON file as any editor or shell may have saved it. */
export function parseConfigText(bytes: Buffer): unknown {
  const text = iconv.decode(bytes, encodingOf(bytes));
  if (text.trim() === '') throw new ConfigError('it is empty');
  try {
    // Unlike JSON.parse, this parser refuses a repeated key, and always gives a position.
    return parse(text, null, Number);
  } catch (error) {
    const { message } = error as Error;
    const position = Number(/at position (\d+)$/.exec(message)?.[1] ?? 0);
    const lines = text.slice(0, position).split(/\r\n?|\n/);
    const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
    if (message.startsWith('Duplicate key')) throw new ConfigError(`it repeats a key at ${place}`);
    const cause = likelyCause(text.slice(0, position), text.slice(position));
    throw new ConfigError(`it is not valid JSON at ${place}${cause ? `: ${cause}` : ''}`);
  }
}

function likelyCause(before: string, after: string): string | undefined {
  if (/^(\/[/*]|#)/.test(after)) return 'comments are not allowed';
  if (before.trimEnd().endsWith(',') && /^[\]}]/.test(after)) return 'remove the comma before it';
  if (before.includes('\uFFFD')) return 'save it as UTF-8';
  return undefined;
}

/** JSON starts with ASCII, so the zero bytes at its start give away a wide encoding. */
function encodingOf(bytes: Buffer): 'utf-8' | 'utf-16' | 'utf-32' {
  const zeros = bytes.subarray(0, 8).filter((byte) => byte === 0).length;
  return zeros > 4 ? 'utf-32' : zeros > 0 ? 'utf-16' : 'utf-8';
}
