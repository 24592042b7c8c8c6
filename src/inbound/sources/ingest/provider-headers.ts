import type { SignedRequest } from '../../../platform/signatures/scheme.js';

/** Without these a body cannot be read, and some handlers check who the sender is. */
const ALWAYS_KEPT = new Set(['content-type', 'content-encoding', 'user-agent']);

/** The headers that are the provider's own, less those named and any that repeats a source's URL. */
export function headersMatching(
  { headers }: SignedRequest,
  pattern: RegExp | undefined,
  except: readonly string[],
): Record<string, string> {
  const excluded = except.map((name) => name.toLowerCase());
  const kept: Record<string, string> = {};
  for (const [name, value] of Object.entries(headers)) {
    if (typeof value !== 'string' || excluded.includes(name)) continue;
    if (!ALWAYS_KEPT.has(name) && !pattern?.test(name)) continue;
    if (!value.includes('/ingest/')) kept[name] = value;
  }
  return kept;
}
