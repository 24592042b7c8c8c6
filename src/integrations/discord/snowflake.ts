import { type Kind, text } from '../../http/field-kinds.js';
import { ExactNumber } from '../../json/json.js';

export const SNOWFLAKE = /^\d{1,20}$/;

/** A Discord id. It is text, since it does not fit a double, and a JSON number keeps its digits. */
export const snowflake: Kind = {
  ...text({ like: [SNOWFLAKE, 'a Discord id, which is up to 20 digits'] }),
  read: digitsOf,
};

export function digitsOf(value: unknown): unknown {
  return value instanceof ExactNumber || typeof value === 'number' ? value.toString() : value;
}
