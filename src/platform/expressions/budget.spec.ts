import { describe, expect, it } from '@jest/globals';
import { ExactNumber } from '../json/json.js';
import { compileFilter, compileTransform } from './expression.js';

const numbers = (length) => Array.from({ length }, (_, index) => index);
const data = {
  list: numbers(300_000),
  twin: numbers(300_000),
  few: numbers(1000),
  wide: Object.fromEntries(numbers(5000).map((n) => [`k${n}`, n])),
  text: 'a'.repeat(5_000_000),
  page: `${'a'.repeat(20_000)}!`,
  digits: new ExactNumber(`1${'0'.repeat(200_000)}1`),
};
const input = { type: 'a.b', data, project: null, actor: null };
const run = (source, on = data) => compileTransform(source)({ ...input, data: on });

const forEach = (body) => `data.few.all(i, ${body})`;
const doubled = (seed, twice) =>
  `cel.bind(v, ${seed}, ${`cel.bind(v, ${twice}, `.repeat(40)}v${')'.repeat(41)}`;

describe('the cost limit', () => {
  it.each([
    ['nested loops', forEach('data.few.all(j, data.few.all(k, true))')],
    ['loops whose every step fails', forEach('data.few.all(j, data.nope)')],
    ['a loop that || would excuse', 'data.list.all(i, i >= 0) || true'],
    ['a doubling string', doubled('"a"', 'v + v')],
    ['a doubling list', doubled('[1]', 'v + v')],
    ['deep equality', 'data.list == data.twin'],
    ['equality of shared parts', `${doubled('[]', '[v, v]')} == ${doubled('[]', '[v, v]')}`],
    ['membership', forEach('!(-1 in data.few)')],
    ['counting keys', forEach('size(data.wide) > 0')],
    ['a long key', forEach('!(data.page in data.wide)')],
    ['counting characters', 'size(data.text)'],
    ['a search for a long string', 'data.text.substring(0, 100000).contains("b" + data.page)'],
    ['splitting', 'data.text.substring(0, 500000).split("a")'],
    ['joining', 'data.few.map(i, data.page).join()'],
    ['replacing', 'data.page.replace("a", data.page)'],
    ['a number with many digits', forEach('data.digits > i')],
    ['time zones', forEach('timestamp(i).getHours("Asia/Tokyo") >= 0')],
    ['a regular expression on a long text', 'data.text.matches("b")'],
    ['a large regular expression', 'data.page.matches("a{1000}b")'],
    ['compiling regular expressions', forEach('!"".matches(string(i))')],
  ])('stops %s', (_, source) => {
    expect(() => run(source)).toThrow('Expression exceeded its cost limit');
  });

  it('allows what the manual promises', () => {
    expect(
      run(
        'data.all(item, item.n >= 0)',
        numbers(25_000).map((n) => ({ n })),
      ),
    ).toBe(true);
    expect(run('data.contains("b")', 'a'.repeat(1_900_000))).toBe(false);
    expect(run('data.matches("(?i)urgent|critical")', data.page)).toBe(false);
  });

  it('starts afresh for each event', () => {
    const filter = compileFilter('data.all(i, i >= 0)');

    expect(() => filter({ ...input, data: data.list })).toThrow('cost limit');
    for (let i = 0; i < 100; i++) expect(filter({ ...input, data: data.few })).toBe(true);
  });

  it('lets a filter read only the fields that it names', () => {
    const untouched = {
      count: 4,
      get rest() {
        throw new Error('read');
      },
    };

    expect(compileFilter('data.count > 3')({ ...input, data: untouched })).toBe(true);
    expect(compileFilter('data.text != "" && size(data.list) > 0')(input)).toBe(true);
  });
});

describe('a regular expression', () => {
  it('cannot backtrack for ever', () => {
    expect(run('data.page.matches("^(a+)+$")')).toBe(false);
  });

  it.each([
    'a{1000}'.repeat(50),
    `(?:${'abcdefghij'.repeat(20)}){1000}`,
    '((abcdefgh){30}){30}',
    String.raw`(abcdefgh)\Q\E{1000}`,
    `(?i)${'[B-\u{1e942}]'.repeat(40)}`,
    String.raw`(?i)[B-\x{1e942}][B-\x{1e942}]`,
    String.raw`\pL`.repeat(100),
  ])('is refused when it is costly to compile (%#)', (pattern) => {
    expect(() => compileFilter(`type.matches(r"${pattern}")`)).toThrow('too complex');
    expect(() => run('"".matches(data)', pattern)).toThrow('too complex');
  });

  it.each([
    [
      String.raw`^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`,
      '123e4567-e89b-12d3-a456-426614174000',
    ],
    [String.raw`^(\d{1,3}\.){3}\d{1,3}$`, '192.0.2.1'],
    [String.raw`(?i)^[\w.+-]+@([a-z0-9-]{1,63}\.){1,5}[a-z]{2,24}$`, 'Zoe@Example.com'],
    [String.raw`(?i)^[\pL -]{1,200}$`, 'Zoë Ünal'],
    [String.raw`^(?i)[а-я]+$|^x$`, 'Привет'],
  ])('is accepted when it is as ordinary as %s', (pattern, text) => {
    expect(run(`data.matches(r"${pattern}")`, text)).toBe(true);
    expect(run(`data.matches(r"${pattern}")`, `${text}\n?`)).toBe(false);
  });
});

describe('a result', () => {
  it('may hold a large event, uncopied', () => {
    const result = run('{"v": 1, "all": data, "list": data.list}');

    expect(result.all === data && result.list === data.list).toBe(true);
  });

  it.each([
    ['a doubling list', doubled('1', '[v, v]')],
    ['a doubling map', doubled('"a"', '{"a": v, "b": v}')],
    ['one text many times', 'data.few.map(i, data.page)'],
    ['the event three times', '[data, data, data]'],
  ])('may not be %s', (_, source) => {
    expect(() => run(source)).toThrow('The result is too large');
  });

  it('counts escapes at their written length', () => {
    const source = (text) => `data.map(i, "${text.repeat(100)}")`;

    expect(run(source('a'), data.few)).toHaveLength(1000);
    expect(() => run(source('\\x01'), data.few)).toThrow('The result is too large');
  });

  it('may not be nested deeply enough to fill the stack', () => {
    const wrap = `.map(x, ${'['.repeat(50)}x${']'.repeat(50)})`;

    expect(() => run(`[1]${wrap.repeat(15)}`)).toThrow('nested too deeply');
  });
});

it.each([
  '('.repeat(4000),
  `${'!'.repeat(8000)}true`,
  Array(2000).fill('1').join('+'),
  `data${'.a'.repeat(4000)}`,
])('an expression that is nested too deeply is refused (%#)', (source) => {
  expect(() => compileTransform(source)).toThrow(/depth|deep|stack/i);
});
