import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { JsonTooDeepError, parseJson, stringifyJson } from './json.js';

const roundTrip = (text) => stringifyJson(parseJson(text, 64));

it.each([
  '9007199254740993',
  '[-9223372036854775808,1e400,1e-400,0.10000000000000000001]',
  '{"a":{"b":[1,123456789012345678901234567890]}}',
  '{"__proto__":{"id":18446744073709551615},"toJSON":1,"x":{"isLosslessNumber":true}}',
  String.raw`["\u0000\ud800",18446744073709551615]`,
])('keeps %s as it is', (text) => {
  expect(roundTrip(text)).toBe(text);
});

it('keeps any integer, wherever it stands', () => {
  const property = fc.property(fc.bigInt(), fc.constantFrom('', ' ', '\n\t'), (n, space) => {
    expect(roundTrip(`{"n":${space}${n}}`)).toBe(`{"n":${n}}`);
  });
  fc.assert(property, { seed: 64 });
});

it('takes the last of a repeated key, with large numbers as without', () => {
  expect(roundTrip('{"a":1,"a":18446744073709551615}')).toBe('{"a":18446744073709551615}');
});

it('refuses deep nesting, even under a key that is then repeated', () => {
  const deep = `{"a":${'['.repeat(50_000)}${']'.repeat(50_000)},"a":18446744073709551615}`;
  expect(() => parseJson(deep, 64)).toThrow(JsonTooDeepError);
});
