import { gzipSync } from 'node:zlib';
import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import 'reflect-metadata';
import { ApiError } from '../../../platform/http/api-error.js';
import { decompressBody, readPayload } from '../../../platform/http/payload/payload.js';
import { readBatch, readTask } from './task-payload.js';

const LIMITS = { jsonDepth: 64, batchItems: 10 };
const MAX_BYTES = 1024 * 1024;

async function read(body, contentType = undefined, as = readTask) {
  const bytes = await decompressBody(Buffer.from(body), undefined, MAX_BYTES);
  return as(await readPayload(bytes, contentType, LIMITS.jsonDepth), LIMITS);
}

describe('what is ambiguous or broken gets a message that names the cause', () => {
  const titled = (...parts) =>
    Buffer.concat(['{"title":"', ...parts, '"}'].map((p) => Buffer.from(p)));

  it.each([
    ['', /empty/],
    ['Build failed', /neither JSON nor a form/],
    ['{"title": "a "b" c"}', /not valid JSON/],
    ['{"title": "a", "Title": "b"}', /title is given twice/],
    ['title=R&D is down', /"D is down" after an &/],
    ['title=a&title=b', /title must be a string/],
    ['title=a&metadata=1&metadata[b]=2', /both a value and fields/],
    [`title=a&metadata${'[a]'.repeat(64)}=1`, /more than 64 levels/],
    [`{"title": "a", "metadata": "${'['.repeat(65)}${']'.repeat(65)}"}`, /more than 64 levels/],
    ['{"title": "a", "priority": "P1"}', /priority must be one of/],
    ['{"title": true}', /title must be a string/],
    [`{"title": "${'x'.repeat(501)}"}`, /title must have at most 500/],
    ['{"tasks": [{"title": "a"}]}', /takes one task/],
    [titled(iconv.encode('Сборка упала', 'windows-1251')), /neither UTF-8 nor Windows-1252/],
    [titled(iconv.encode('構築に失敗しました', 'shift_jis')), /neither UTF-8 nor Windows-1252/],
    [titled('café ', [0xe9]), /partly UTF-8/],
  ])('case %#', (body, message) => expect(read(body)).rejects.toThrow(message));

  it('an unknown charset', () =>
    expect(read('{}', 'application/json; charset=klingon')).rejects.toThrow(/charset klingon/));
});

it('a batch may be a form', async () => {
  const tasks = await read(
    'tasks[0][title]=a&tasks[1][title]=b&tasks[1][tags][]=c',
    undefined,
    readBatch,
  );
  expect(tasks).toEqual([{ title: 'a' }, { title: 'b', tags: ['c'] }]);
});

it("a form's field named __proto__ changes no other object", async () => {
  const { metadata } = await read('title=a&__proto__[hacked]=1&metadata[constructor][name]=b');
  expect([{}.hacked, metadata]).toEqual([undefined, { constructor: { name: 'b' } }]);
});

it('a small gzip body is refused before it has expanded whole', async () => {
  // Expanding to the end would meet the broken checksum, and give another error.
  const bomb = gzipSync(Buffer.alloc(16 * MAX_BYTES)).fill(0, 16_000);
  await expect(decompressBody(bomb, 'gzip', MAX_BYTES)).rejects.toMatchObject({ statusCode: 413 });
  await expect(decompressBody(bomb, 'gzip', 32 * MAX_BYTES)).rejects.toMatchObject({
    statusCode: 400,
  });
});

describe('properties', () => {
  const PIECES = [
    ...'{}[]",:=&%+\\ \n\0é',
    ...['title', '"title":', 'title=', 'tags', 'tasks', 'metadata', 'payload=', '__proto__'],
    ...['%ff', '%00', '1e999', 'null', '\uFEFF', '--b\r\n', 'Content-Disposition: form-data'],
  ];
  const pieces = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 20 });
  const fields = fc.constantFrom('title', 'Title', 'tags', 'priority', 'metadata', 'tasks');
  const marks = fc.constantFrom([0x1f, 0x8b], [0xff, 0xfe], [0xfe, 0xff], [0xff, 0xfe, 0, 0], []);
  const bodies = fc.oneof(
    fc.tuple(marks, fc.uint8Array()).map(([mark, bytes]) => Buffer.from([...mark, ...bytes])),
    pieces,
    pieces.map((rest) => `title=a&${rest}`),
    fc.dictionary(fields, fc.jsonValue()).map((sent) => JSON.stringify({ title: 'a', ...sent })),
  );
  const contentTypes = fc.oneof(
    fc.constantFrom(undefined, 'multipart/form-data; boundary=b', 'multipart/form-data; \u0100'),
    fc
      .constantFrom('utf-16', 'gbk', 'utf-7', 'hex', '__proto__', 'constructor', '_internal')
      .map((charset) => `text/plain; charset=${charset}`),
    fc.string(),
  );

  it('any bytes give a task or a 4xx', async () => {
    const seen = new Set();
    const property = fc.asyncProperty(bodies, contentTypes, async (body, type) => {
      for (const as of [readTask, readBatch]) {
        const result = await read(body, type, as).catch((error) => error);
        if (result instanceof ApiError) seen.add(result.statusCode);
        else expect([result].flat()[0]).toHaveProperty('title', expect.stringMatching(/\S/));
        if (result.title) seen.add(201);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 1000 });
    expect([...seen].sort()).toEqual([201, 400, 415]);
  });

  it('any title survives every Unicode encoding, as JSON and as a form', async () => {
    const titles = fc
      .string({ unit: 'grapheme', minLength: 1 })
      .filter((text) => text.trim() !== '');
    const encodings = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be');
    const property = fc.asyncProperty(
      titles,
      encodings,
      fc.boolean(),
      async (title, name, addBOM) => {
        for (const text of [JSON.stringify({ title }), new URLSearchParams({ title }).toString()]) {
          expect((await read(iconv.encode(text, name, { addBOM }))).title).toBe(title.trim());
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
