import { createHash } from 'node:crypto';
import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { packFirstAttempt, PHRASES, unpackFirstAttempt } from './first-attempt.js';

const ids = {
  id: '0196a3f0-88b1-7057-b60b-1c3d4e5f6a08',
  eventId: '0196a3f0-77a0-7f46-a5fa-0b2c3d4e5f07',
};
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
    '\u0004',
    '$&',
    '!',
    '"',
    'ab'.repeat(33),
    '1746507172',
    ids.id,
    ids.eventId,
  );
  const piece = fc.oneof(fc.string({ unit: 'binary' }), awkward, fc.constantFrom(...PHRASES));
  const text = fc.array(piece, { maxLength: 2 }).map((pieces) => pieces.join(''));
  const names = fc.constantFrom('a.b', '!', '$&', 'null', 'webhook-id');
  const property = fc.property(text, text, text, names, (url, value, responseBody, name) => {
    const texts = { url, requestHeaders: { [name]: value }, responseBody };
    const packed = packFirstAttempt({ ...success, ...texts }, { ...ids, name });
    expect(unpackFirstAttempt(packed, { ...ids, name })).toMatchObject(texts);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

it('reads what is stored already', () => {
  const stored =
    '[25,12,204,40,"\u0001Eexample.com",{"\u00013\u0006q6urq6urq6urq6urq6urq6urq6urq6urq6urq6urq6s","\u0001%\u0002\u0001&\u00052\u0001\'x"},"\u00018\u0004\u0001@\u0001A';
  expect(unpackFirstAttempt(stored, { ...ids, name: 'order.paid' })).toMatchObject({
    attemptedAt: new Date('2025-05-06T04:52:52.042Z'),
    url: 'https://example.com',
    requestHeaders: {
      'X-Plane-Signature': 'ab'.repeat(32),
      'webhook-id': ids.id,
      'webhook-timestamp': '1746507172',
      'webhook-signature': 'v1,x',
    },
    bodyTemplate: '{"type":"order.paid","data":\u0001}',
    responseStatus: 204,
    responseBody: '',
  });
  const digest = createHash('sha256').update(PHRASES.slice(0, 46).join('\n')).digest('base64');
  expect(digest).toBe('+LQYmiLkP4HDKDRRcREcox/dm6Z25QkhDc1zE31QBSU=');
});

it('leaves a failure, and a long response, to a row of its own', () => {
  const pack = (more) => packFirstAttempt({ ...success, ...more }, { ...ids, name: 'a.b' });
  expect(pack({ error: 'HTTP 500' })).toBeUndefined();
  expect(pack({ responseBody: 'x'.repeat(2000) })).toBeUndefined();
});
