import { closest, distance } from 'fastest-levenshtein';

/** The known name that a mistyped one most likely meant, if one is within `maxEdits`. */
export function nearest(typed: string, known: readonly string[], maxEdits = Infinity) {
  const start = typed.slice(0, 200);
  const best = known.length > 0 ? closest(start, known) : undefined;
  return best !== undefined && distance(start, best) <= maxEdits ? best : undefined;
}
