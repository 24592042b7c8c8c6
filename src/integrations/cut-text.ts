import { storableText } from '../database/storable.js';
import { isLongerThan } from '../http/field-kinds.js';

/** Storable text of at most `max` characters, for a sender that cannot be asked to shorten it. */
export function cutText(text: string, max: number): string {
  if (!isLongerThan(text, max)) return storableText(text);
  return `${storableText([...text.slice(0, 2 * max)].slice(0, max - 1).join(''))}…`;
}
