import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { describeWithPython, python } from '../../../test/outbound/formats/python.js';
import { parseJson } from '../../platform/json/json.js';
import { pythonJson } from './python-json.js';

const rewrite = (text) => pythonJson(parseJson(text));

const AWKWARD = [
  ['{"a":[1,{}],"b":[]}', '{"a": [1, {}], "b": []}'],
  ['"é😀/\\u007f\\u0000\\n\\ud800"', '"\\u00e9\\ud83d\\ude00/\\u007f\\u0000\\n\\ud800"'],
  ['0.0001', '0.0001'],
  ['0.00001', '1e-05'],
  ['1.5e-7', '1.5e-07'],
  ['5e-324', '5e-324'],
  ['1e21', '1e+21'],
  ['1E3', '1000'],
  ['-0.0', '-0.0'],
  ['18446744073709551615', '18446744073709551615'],
  ['0.1234567890123456789012', '0.12345678901234568'],
  ['12345678901234567890.5', '1.2345678901234567e+19'],
  ['1e999', '"1e999"'],
  ['9'.repeat(4301), `"${'9'.repeat(4301)}"`],
];

describe('pythonJson', () => {
  it.each(AWKWARD.map(([given, written]) => [given.slice(0, 40), given, written]))(
    'writes %s as Python does',
    (_, given, written) => expect(rewrite(given)).toBe(written),
  );
});

describeWithPython('pythonJson, read by Python', () => {
  const anyUnit = fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit));
  const text = fc.oneof(fc.string({ unit: anyUnit }), fc.string({ unit: 'grapheme' }), fc.string());
  const literal = fc.oneof(
    text.map((value) => JSON.stringify(value)),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{1,24})?([eE][+-]?[12]?\d)?$/),
    fc.constantFrom('true', 'false', 'null'),
  );
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      literal,
      fc.array(tie('json')).map((items) => `[${items}]`),
      fc
        .array(fc.tuple(text, tie('json')))
        .map((members) => `{${members.map(([key, value]) => `${JSON.stringify(key)}:${value}`)}}`),
    ),
  }));

  it('is a fixed point of json.dumps(json.loads(...))', () => {
    const given = [...fc.sample(json, { seed: 4, numRuns: 1000 }), ...AWKWARD.map(([a]) => a)];
    const bodies = given.map(rewrite);
    const script = `import json, sys
print(json.dumps([json.dumps(json.loads(body)) for body in json.load(sys.stdin)]))`;

    expect(python(script, bodies)).toEqual(bodies);
  });

  it('changes no value by more than a double would', () => {
    const pairs = fc.sample(json, { seed: 5, numRuns: 300 }).map((text) => [text, rewrite(text)]);
    const script = `import json, sys
read = lambda text: json.loads(text, parse_int=float)
print(json.dumps([a for a, b in json.load(sys.stdin) if read(a) != read(b)]))`;

    expect(python(script, pairs)).toEqual([]);
  });
});
