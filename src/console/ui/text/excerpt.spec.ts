import { expect, it } from '@jest/globals';
import { excerptOf } from './excerpt.js';

const data = { padding: 'x'.repeat(500), note: 'Say "hi" (100%) to Zoë, C:\\temp', id: 7 };

it.each([
  ['ZOË', 'Zoë'],
  ['(100%)', '(100%)'],
  ['"hi"', '\\"hi\\"'],
  ['C:\\temp', 'C:\\\\temp'],
  ['"id":7', '"id":7'],
])('marks %s, far into the data', (text, match) => {
  expect(excerptOf(data, text)).toMatchObject({ before: expect.stringMatching(/^….{24}$/), match });
});

it('starts at the beginning without a match', () => {
  for (const text of [undefined, 'x.x'])
    expect(excerptOf({ a: 'xyx' }, text)).toEqual({ before: '', match: '', after: '{"a":"xyx"}' });
});
