import { closest, distance } from 'fastest-levenshtein';

/** The known name that a mistyped one most likely meant, if one is close enough to be a typo. */
export function nearest(typed: string, known: readonly string[]): string | undefined {
  const maxEdits = Math.min(3, Math.ceil(typed.length / 3));
  const start = typed.slice(0, 200);
  const best = known.length > 0 ? closest(start, known) : undefined;
  return best !== undefined && distance(start, best) <= maxEdits ? best : undefined;
}
