import { storableText } from '../platform/database/storable.js';

/** Storable text of at most `max` characters, for a sender that cannot be asked to shorten it. */
export function cutText(text: string, max: number): string {
  if (text.length <= max) return storableText(text);
  let [last, end] = [0, 0];
  for (let count = 0; count < max && end < text.length; count++) {
    last = end;
    end += (text.codePointAt(end) as number) > 0xffff ? 2 : 1;
  }
  return storableText(end === text.length ? text : `${text.slice(0, last)}…`);
}
