import { namesOf, planeNameOf } from '../events/catalogue/aliases.js';
import { catalogue } from '../events/catalogue/catalogue.js';
import type { EventKind, Format } from './format.js';

const PATTERN = /^(\*|[\w-]+(\.[\w-]+)*(\.\*)?)$/;
const MAX_PATTERN_LENGTH = 255;

/** Whether a webhook can subscribe to this: a name, `prefix.*` or `*`. */
export function isEventPattern(text: string): boolean {
  return text.length <= MAX_PATTERN_LENGTH && PATTERN.test(text);
}

/**
 * The one name under which a webhook gets an event, or undefined if it does not get it.
 * The most specific pattern decides, whatever the order of the patterns.
 */
export function subscribedName(
  format: Format,
  patterns: readonly string[],
  event: EventKind,
): string | undefined {
  const ownName = format.nameFor(event);
  const names = ownName ? [ownName, ...namesOf(event)] : namesOf(event);
  const prefixes = patterns.filter((text) => text.endsWith('.*')).map((text) => text.slice(0, -1));

  const asked =
    names.find((name) => patterns.includes(name)) ??
    names.find((name) => prefixes.some((prefix) => name.startsWith(prefix)));
  if (asked) return asked;

  const entity = planeNameOf(event)?.entity;
  if (entity && patterns.includes(entity)) return ownName ?? event.type;

  if (!patterns.includes('*')) return undefined;
  return ownName ?? (isInEveryVocabulary(event) ? event.type : undefined);
}

/** No format has a word for a pre-hook's action, and `*` must not let one pass unasked. */
function isInEveryVocabulary({ type, origin }: EventKind): boolean {
  return origin === 'internal' && (type === 'test' || !catalogue.has(type));
}
