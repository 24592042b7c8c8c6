import { gzipSync } from 'node:zlib';
import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { keptText } from './response-text.js';

describe('keptText', () => {
  it.each(['', '{"ok":true}\r\n', 'naïve 🐛\t\u001b[31m'])('keeps %j as it is', (text) => {
    expect(keptText(Buffer.from(text), 100)).toBe(text);
  });

  it('cuts between characters', () => {
    const kept = [1, 4, 5, 8, 9].map((maxBytes) => keptText(Buffer.from('a🐛🐛'), maxBytes));

    expect(kept).toEqual(['a', 'a', 'a🐛', 'a🐛', 'a🐛🐛']);
  });

  it('keeps a page in a legacy charset readable', () => {
    expect(keptText(Buffer.from('Accès refusé ici', 'latin1'), 100)).toBe(
      'Acc\ufffds refus\ufffd ici',
    );
  });

  it.each([Buffer.from('a\0b'), Buffer.from([0xff, 0xfe, 0xfd]), gzipSync('ok')])(
    'labels binary data, and keeps its bytes (%#)',
    (body) => {
      expect(keptText(body, 100)).toBe(
        `[binary, ${body.length} bytes read; base64] ${body.toString('base64')}`,
      );
    },
  );

  it('always fits a text column of the given size', () => {
    const text = fc.string({ unit: 'binary' }).map((string) => [...Buffer.from(string)]);
    const bodies = fc.array(fc.oneof(text, fc.array(fc.nat(255), { maxLength: 2 })));
    fc.assert(
      fc.property(bodies, fc.integer({ min: 1, max: 80 }), (parts, maxBytes) => {
        const kept = keptText(Buffer.from(parts.flat()), maxBytes);

        expect(Buffer.byteLength(kept)).toBeLessThanOrEqual(maxBytes);
        expect(kept.isWellFormed() && !kept.includes('\0')).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });
});
