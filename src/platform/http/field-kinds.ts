import type { Type } from '@nestjs/common';
import type { ApiPropertyOptions } from '@nestjs/swagger';
import { isISO8601 } from 'class-validator';
import { storableText } from '../database/storable.js';
import { isJsonObject } from '../json/json.js';

/** A kind of value: how OpenAPI describes it, and how a request's value is read and checked. */
export interface Kind {
  schema: ApiPropertyOptions;
  /** Completes the sentence "<field> …" when the value, as read, is not of this kind. */
  problem(value: unknown): string | undefined;
  /** Brings a value to its canonical form. One that it cannot read is left for `problem`. */
  read?(value: unknown): unknown;
  /** Reads the text of a query parameter. */
  fromQuery?(text: string): unknown;
  /** The class of a nested object, or of a list's items. */
  dto?: Type<object>;
}

const unless = (fits: boolean, problem: string) => (fits ? undefined : problem);
const ifText = (read: (text: string) => unknown) => (value: unknown) =>
  typeof value === 'string' ? read(value) : value;

interface TextRules {
  /** One unless given, and then spaces alone do not count. */
  min?: number;
  max?: number;
  /** The form that it must have, and the words for that form. */
  like?: [RegExp, string];
}

export function text({ min = 1, max, like }: TextRules = {}): Kind {
  return {
    schema: { type: String, minLength: min, maxLength: max, pattern: like?.[0].source },
    read: ifText(storableText),
    problem(value) {
      if (typeof value !== 'string') return 'must be a string';
      if (min > 0 && value.trim() === '') return 'must not be empty';
      if (value.length < min) return `must have at least ${min} characters`;
      if (max !== undefined && isLongerThan(value, max)) {
        return `must have at most ${max} characters`;
      }
      return like && unless(like[0].test(value), `must be ${like[1]}`);
    },
  };
}

/** Counts characters as people and PostgreSQL do, so that an emoji is one. */
export function isLongerThan(value: string, max: number): boolean {
  return value.length > max && (value.length > 2 * max || [...value].length > max);
}

/** Any text, for responses. */
export const string = text({ min: 0 });

export const email: Kind = {
  ...text({ max: 254, like: [/^[^\s@]+@[^\s@]+$/, 'an email address'] }),
  read: ifText((value) => storableText(value).trim().toLowerCase()),
};

export function isUuid(value: unknown): value is string {
  return typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);
}

export const uuid: Kind = {
  schema: { type: String, format: 'uuid' },
  read: ifText((value) => value.toLowerCase()),
  problem: (value) => unless(isUuid(value), 'must be a UUID'),
};

interface Range {
  min?: number;
  max?: number;
}

function numeric(type: 'integer' | 'number', { min, max }: Range): Kind {
  const noun = type === 'integer' ? 'a whole number' : 'a number';
  const isOfType = type === 'integer' ? Number.isSafeInteger : Number.isFinite;
  const range = (min === undefined ? '' : ` from ${min}`) + (max === undefined ? '' : ` to ${max}`);
  return {
    schema: { type, minimum: min, maximum: max },
    fromQuery: (value) => (value.trim() === '' ? value : Number(value)),
    problem: (value) =>
      unless(
        isOfType(value) &&
          Number(value) >= (min ?? -Infinity) &&
          Number(value) <= (max ?? Infinity),
        `must be ${noun}${range}`,
      ),
  };
}

export const integer = (range: Range = {}) => numeric('integer', range);
export const decimal = (range: Range = {}) => numeric('number', range);

/** A number with at most three decimals, so that sums of them can be exact. */
export function inThousandths(range: Range): Kind {
  const kind = decimal(range);
  const isExact = (value: number) => Math.round(value * 1000) / 1000 === value;
  return {
    ...kind,
    problem: (value) =>
      kind.problem(value) ?? unless(isExact(Number(value)), 'must have at most 3 decimals'),
  };
}

export const flag: Kind = {
  schema: { type: Boolean },
  fromQuery: (value) => (value === 'true' || value === 'false' ? value === 'true' : value),
  problem: (value) => unless(typeof value === 'boolean', 'must be true or false'),
};

/** A date alone is midnight UTC. A time must say its zone, since any guess could be hours off. */
const UNAMBIGUOUS_TIME = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:?\d\d))?$/;

/** Read into a Date. */
export const time: Kind = {
  schema: { type: String, format: 'date-time' },
  // An offset's plus sign, unless it is escaped, arrives as a space.
  fromQuery: (value) => value.replace(/ (?=\d\d:?\d\d$)/, '+'),
  read: ifText((value) =>
    UNAMBIGUOUS_TIME.test(value) && isISO8601(value, { strict: true }) ? new Date(value) : value,
  ),
  problem: (value) =>
    unless(
      value instanceof Date && !Number.isNaN(value.getTime()),
      'must be an ISO 8601 time with its zone, such as 2026-03-01T12:00:00Z',
    ),
};

export function oneOf(values: readonly string[]): Kind {
  return {
    schema: { type: String, enum: [...values] },
    problem: (value) =>
      unless(values.includes(value as string), `must be one of: ${values.join(', ')}`),
  };
}

/** The caller's own JSON object, passed on untouched. */
export const jsonObject: Kind = {
  schema: { type: 'object', additionalProperties: true },
  problem: (value) => unless(isJsonObject(value), 'must be a JSON object'),
};

/** Any JSON value, passed on untouched. */
export const anyJson: Kind = {
  schema: {
    oneOf: [
      // OpenAPI 3.0 allows `nullable` only beside a `type`.
      { type: 'object', additionalProperties: true, nullable: true },
      { type: 'array', items: {} },
      { type: 'string' },
      { type: 'number' },
      { type: 'boolean' },
    ],
  },
  problem: () => undefined,
};

export function object(dto: Type<object>): Kind {
  return {
    dto,
    schema: { type: dto },
    problem: (value) => unless(value instanceof dto, 'must be an object'),
  };
}

export function nullable(kind: Kind): Kind {
  return {
    ...kind,
    schema: { ...kind.schema, nullable: true },
    problem: (value) => (value === null ? undefined : kind.problem(value)),
  };
}

const OPENAPI_TYPES = new Map<unknown, string>([
  [String, 'string'],
  [Boolean, 'boolean'],
]);

function inlineSchema({ schema }: Kind): object {
  return { ...schema, type: OPENAPI_TYPES.get(schema.type) ?? schema.type };
}

/** In a query, a list is its items with commas between them. */
export function listOf(item: Kind, { min = 0, max }: Range = {}): Kind {
  const items = item.dto ? { type: [item.dto] } : { type: 'array', items: inlineSchema(item) };
  return {
    dto: item.dto,
    schema: { ...items, minItems: min || undefined, maxItems: max } as ApiPropertyOptions,
    fromQuery: (value) => value.split(',').map((part) => item.fromQuery?.(part) ?? part),
    read: (value) =>
      Array.isArray(value) ? value.map((one: unknown) => item.read?.(one) ?? one) : value,
    problem(value) {
      if (!Array.isArray(value)) return 'must be an array';
      if (value.length < min) return `must have at least ${min} ${min === 1 ? 'item' : 'items'}`;
      if (max !== undefined && value.length > max) return `must have at most ${max} items`;
      const index = value.findIndex((one) => item.problem(one));
      return index === -1 ? undefined : `item ${index} ${item.problem(value[index])}`;
    },
  };
}

/** An object with keys of the caller's choosing. Values are checked as sent. */
export function mapOf(item: Kind, { max }: Pick<Range, 'max'> = {}): Kind {
  return {
    schema: { type: 'object', additionalProperties: inlineSchema(item), maxProperties: max },
    problem(value) {
      if (!isJsonObject(value)) return 'must be an object';
      const entries = Object.entries(value);
      if (max !== undefined && entries.length > max) return `must have at most ${max} entries`;
      const bad = entries.find(([, one]) => item.problem(one));
      return bad && `entry ${JSON.stringify(bad[0])} ${item.problem(bad[1])}`;
    },
  };
}
