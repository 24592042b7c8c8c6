import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { indentedTokens } from './json-tokens.js';

const indented = (json) =>
  indentedTokens(json)
    ?.map(({ text }) => text)
    .join('');

describe('indentedTokens', () => {
  it('lays out any JSON as JSON.stringify does', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => {
        expect(indented(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
      }),
    );
  });

  it('keeps digits, escapes, and the order and repetition of keys', () => {
    expect(indented('{"2":9223372036854775807,"1":1.10,"1":"\\u0000"}')).toBe(
      '{\n  "2": 9223372036854775807,\n  "1": 1.10,\n  "1": "\\u0000"\n}',
    );
  });

  it.each(['', 'Bad gateway', '{"cut": "sho'])('gives nothing for %j', (text) => {
    expect(indentedTokens(text)).toBeUndefined();
  });
});
