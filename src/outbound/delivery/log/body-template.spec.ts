import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { bodyFrom, storedBody } from './body-template.js';

const createdAt = new Date('2030-01-02T03:04:05.678Z');
const actor = { id: '0196a3f0-66f9-7e35-94e9-0a1b2c3d4e06' };
const eventId = '0196a3f0-55e8-7d24-83d8-f90a1b2c3d05';
const eventOf = (dataJson) => ({
  id: eventId,
  dataJson,
  rawBody: null,
  createdAt,
  context: { actor },
});
const ids = {
  deliveryId: '0196a3f0-88b1-7057-b60b-1c3d4e5f6a08',
  webhookId: '0196a3f0-77a0-7f46-a5fa-0b2c3d4e5f07',
};

it('gives back the exact body, whatever it repeats and whatever else it holds', () => {
  const text = fc.string({ unit: 'binary' });
  const data = fc.tuple(text, fc.constantFrom('', '$&', ids.deliveryId)).map(JSON.stringify);
  const pieces = fc.array(
    fc.oneof(
      text,
      fc.constantFrom(
        null,
        '\u0001',
        '\u0006',
        createdAt.toISOString(),
        actor.id,
        eventId,
        '\u000e',
        ...Object.values(ids),
      ),
    ),
  );
  const property = fc.property(data, pieces, (dataJson, all) => {
    const parts = { event: eventOf(dataJson), ...ids };
    const body = all.map((piece) => piece ?? dataJson).join('');
    const { whole, template, shared } = storedBody(Buffer.from(body), parts);
    expect(whole?.toString() ?? bodyFrom(template ?? shared.template, parts).toString()).toBe(body);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

it('keeps neither the data nor a second copy of what deliveries have in common', () => {
  const event = eventOf(JSON.stringify('x'.repeat(5000)));
  const stored = (text, deliveryId) =>
    storedBody(Buffer.from(`{"id":"${deliveryId}","data":${text}}`), { ...ids, event, deliveryId });
  expect(stored(event.dataJson, ids.deliveryId).template).toHaveLength(19);

  const reshaped = event.dataJson.toUpperCase();
  expect(stored(reshaped, 'one-id').shared.digest).toBe(stored(reshaped, 'other').shared.digest);
});
