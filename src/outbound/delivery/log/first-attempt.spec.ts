import { createHash } from 'node:crypto';
import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { packFirstAttempt, unpackFirstAttempt } from './first-attempt.js';
import { PHRASES } from './phrases.js';

const id = '0196a3f0-88b1-7057-b60b-1c3d4e5f6a08';
const success = {
  at: new Date('2030-01-02T03:04:05.678Z'),
  durationMs: 12,
  url: 'https://example.com/hook',
  requestHeaders: {},
  body: { bytes: 40, template: '{"data":\u0001}' },
  responseStatus: 204,
  responseHeaders: null,
  responseBody: '',
  error: null,
};

it('gives back every text, whatever it has in common with the marks, phrases and names', () => {
  const awkward = fc.constantFrom(
    '\u0001!',
    '\u0002',
    '\0',
    '$&',
    '!',
    '"',
    'ab'.repeat(33),
    'AB'.repeat(32),
    `${'A'.repeat(43)}=`,
    // Base64 with bits left over, which its bytes would not give back.
    `${'B'.repeat(43)}=`,
    '1893553445',
    id,
  );
  // Short enough that the attempt always fits.
  const starts = PHRASES.map((phrase) => phrase.slice(0, 100));
  const piece = fc.oneof(fc.string({ unit: 'binary' }), awkward, fc.constantFrom(...starts));
  const text = fc.array(piece, { maxLength: 2 }).map((pieces) => pieces.join(''));
  const names = fc.constantFrom('a.b', '!', '$&', 'null', 'webhook-id', '__proto__');
  const property = fc.property(text, text, text, names, (other, value, responseBody, name) => {
    const texts = { requestHeaders: { [name]: value, other }, responseBody };
    const packed = packFirstAttempt({ ...success, ...texts }, { id, name }, 1);
    const unpacked = unpackFirstAttempt(packed, { id, name });
    expect(unpacked).toMatchObject(texts);
    expect(Object.entries(unpacked.requestHeaders)).toEqual(Object.entries(texts.requestHeaders));
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

it('reads what is stored already', () => {
  const text = '[25,12,3,{"\u0001/\u00014\u0002\u00016\u0001?\0';
  const stored = Buffer.concat([Buffer.from(text), Buffer.alloc(32, 0xab), Buffer.alloc(32)]);
  expect(unpackFirstAttempt(stored, { id, name: 'order.paid', eventBytes: 100 })).toMatchObject({
    attemptedAt: new Date('2025-05-06T04:52:52.042Z'),
    webhookVersion: 3,
    requestHeaders: {
      'X-Plane-Signature': 'ab'.repeat(32),
      'webhook-id': id,
      'webhook-timestamp': '1746507172',
      'webhook-signature': `v1,${'A'.repeat(43)}=`,
    },
    bodyTemplate: '{"type":"order.paid","data":\u0001}',
    requestBytes: 130,
    responseStatus: 204,
    responseBody: '',
  });
  const digest = createHash('sha256').update(PHRASES.slice(0, 34).join('\n')).digest('base64');
  expect(digest).toBe('+Jei7QtYhv76gMuFz7FntNJhtXBCED8DW1iqSU+BWno=');
});

it('keeps the size of a body whose template is shared', () => {
  const body = { bytes: 5000, shared: { digest: 'abc', template: 'x'.repeat(5000) } };
  const packed = packFirstAttempt({ ...success, body }, { id, name: 'a.b' }, 1);
  expect(unpackFirstAttempt(packed, { id, name: 'a.b' })).toMatchObject({
    bodyTemplate: null,
    bodyDigest: 'abc',
    requestBytes: 5000,
  });
});

it('leaves a failure, and a long response, to a row of its own', () => {
  const pack = (more) => packFirstAttempt({ ...success, ...more }, { id, name: 'a.b' }, 1);
  expect(pack({ error: 'HTTP 500' })).toBeUndefined();
  expect(pack({ responseBody: 'x'.repeat(2000) })).toBeUndefined();
});
