/** Control characters that text does not use. Tab, line breaks and ANSI escapes are text. */
const BINARY_CONTROL = /[^\P{Cc}\t\n\v\f\r\u001b]/u; // eslint-disable-line no-control-regex
const UNREADABLE = /\ufffd/g;
/** A page in a legacy charset has a few bytes that are not UTF-8. Binary data has many. */
const MAX_UNREADABLE_SHARE = 0.2;

/**
 * What the delivery log keeps of a response: at most `maxBytes` of UTF-8 with no NUL, cut between
 * characters. Binary data is labelled and shown as base64.
 */
export function keptText(body: Buffer, maxBytes: number): string {
  if (body.length === 0) return '';
  const text = decodeStart(body, maxBytes);
  if (isBinary(text)) return describeBinary(body, maxBytes);
  // Each stray byte grows to the three of U+FFFD.
  return Buffer.byteLength(text) > maxBytes ? decodeStart(Buffer.from(text), maxBytes) : text;
}

function decodeStart(bytes: Buffer, maxBytes: number): string {
  if (bytes.length < maxBytes) return bytes.toString();
  // Streaming holds back a character that the cut has split.
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return decoder.decode(bytes.subarray(0, maxBytes), { stream: true });
}

function isBinary(text: string): boolean {
  if (BINARY_CONTROL.test(text)) return true;
  const unreadable = text.match(UNREADABLE)?.length ?? 0;
  return unreadable > text.length * MAX_UNREADABLE_SHARE;
}

function describeBinary(body: Buffer, maxBytes: number): string {
  const label = `[binary, ${body.length} bytes read; base64] `;
  const room = Math.max(0, Math.floor((maxBytes - label.length) / 4) * 3);
  return (label + body.toString('base64', 0, room)).slice(0, maxBytes);
}
