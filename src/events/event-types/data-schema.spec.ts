import { describe, expect, it } from '@jest/globals';
import { DataSchema } from './data-schema.js';

const compile = (schema) => DataSchema.compile(JSON.stringify(schema));

function problemWith(schema, data) {
  const found = DataSchema.firstMismatch([
    { schema: compile(schema), dataJson: JSON.stringify(data) },
  ]);
  return found && `data${found.path} ${found.problem}`;
}

const field = (schema) => ({ properties: { a: schema } });
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';

describe('a schema', () => {
  it.each([
    [{ type: 'objekt' }, /#\/type must be/],
    [{ $ref: 'https://example.com/schema.json' }, /can't resolve reference/],
    [{ $ref: '#' }, /refers to itself without end/],
    [{ $async: true }, /\$async/],
    [{ $schema: 'http://json-schema.org/draft-04/schema#' }, /draft 2020-12 or draft-07/],
    [{ $schema: 7 }, /draft 2020-12 or draft-07/],
    [field({ pattern: '(' }), /Invalid regular expression/],
    [{ description: 'é'.repeat(33_000) }, /limit of 65536 bytes/],
  ])('is refused with its cause (%#)', (schema, cause) =>
    expect(() => compile(schema)).toThrow(cause),
  );

  it("cannot see or take another's $id", () => {
    const $id = 'https://example.com/invoice';
    expect(problemWith({ $id, required: ['a'] }, {})).toBe('data.a is required');
    expect(problemWith({ $id, required: ['b'] }, {})).toBe('data.b is required');
    expect(() => compile({ $ref: $id })).toThrow(/can't resolve/);
  });
});

describe('data', () => {
  it.each([
    [field({ items: { type: 'integer' } }), { a: [1, 'x'] }, 'data.a[1] must be integer'],
    [{ required: ['constructor'] }, {}, 'data.constructor is required'],
    [{ additionalProperties: false }, { b: 1 }, 'data.b is not allowed'],
    [field({ enum: ['x', 1] }), { a: 2 }, 'data.a must be one of ["x",1]'],
    [field({ format: 'date-time' }), { a: 'noon' }, 'data.a must match format "date-time"'],
    [field({ format: 'unheard-of', 'x-note': 1 }), { a: '' }, undefined],
    [field({ multipleOf: 0.01 }), { a: 19.99 }, undefined],
    [
      field({ allOf: [{ pattern: 'x' }, { pattern: 'y' }] }),
      { a: 'x' },
      'data.a must match pattern "y"',
    ],
    [field({ pattern: '^(?!\\.)\\w' }), { a: '.a' }, 'data.a must match pattern "^(?!\\.)\\w"'],
    [
      { $schema: DRAFT_7, ...field({ items: [{ type: 'null' }] }) },
      { a: [1] },
      'data.a[0] must be null',
    ],
    [field({ $ref: '#' }), { a: { a: {} } }, undefined],
  ])('is judged, with the place at fault (%#)', (schema, data, problem) => {
    expect(problemWith(schema, data)).toBe(problem);
  });

  it('gets an answer from a pattern that would backtrack for ever', () => {
    expect(problemWith(field({ pattern: '^(a+)+$' }), { a: `${'a'.repeat(200)}!` })).toMatch(
      /must match pattern/,
    );
  });

  const doubling = Object.fromEntries(
    [...Array(60).keys()].map((n) => [n, { allOf: Array(2).fill({ $ref: `#/$defs/${n + 1}` }) }]),
  );

  it.each([
    ['references', { $defs: { ...doubling, 60: {} }, ...field({ $ref: '#/$defs/0' }) }, 1],
    ['look-ahead', field({ pattern: '^(?=(a+)+$)' }), `${'a'.repeat(200)}!`],
  ])('is refused at the deadline when %s would never finish', (_, definition, a) => {
    const schema = compile(definition);
    const check = (data) => DataSchema.firstMismatch([{ schema, dataJson: JSON.stringify(data) }]);

    expect(check({ a }).problem).toMatch(/took more than 1000 ms/);
    expect(check({})).toBeUndefined();
  });

  it('is refused when it leads the schema round in a circle', () => {
    expect(problemWith({ dependentSchemas: { a: { $ref: '#' } } }, { a: 1 })).toMatch(
      /refers to itself/,
    );
  });
});
