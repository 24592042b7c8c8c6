// What a team would write instead: TypeORM inserts, one Bull job for each delivery, and a read
// and a write for each. It has no authentication, leases or limits to pay for.
import { randomUUID } from 'node:crypto';
import Bull from 'bull';
import Fastify from 'fastify';
import { DataSource, EntitySchema } from 'typeorm';
import { request } from 'undici';
import { signedRequest } from './signing.js';

const { url, webhooks, databaseUrl, redisUrl } = JSON.parse(process.argv[2]);
const id = { type: 'uuid', primary: true };
const optional = (type) => ({ type, nullable: true });

const Webhook = new EntitySchema({ name: 'webhook', columns: { id, url: { type: 'text' } } });
const Event = new EntitySchema({
  name: 'event',
  columns: { id, type: { type: 'text' }, data: { type: 'jsonb' }, at: { type: 'timestamptz' } },
});
const Delivery = new EntitySchema({
  name: 'delivery',
  columns: {
    id,
    status: { type: 'text' },
    requestBody: optional('text'),
    responseStatus: optional('integer'),
    responseBody: optional('text'),
  },
  relations: {
    event: { type: 'many-to-one', target: 'event' },
    webhook: { type: 'many-to-one', target: 'webhook' },
  },
});

const entities = [Webhook, Event, Delivery];
const db = await new DataSource({ type: 'postgres', url: databaseUrl, entities }).initialize();
await db.synchronize();
await db.manager.insert(
  Webhook,
  Array.from({ length: webhooks }, () => ({ id: randomUUID(), url })),
);

const queue = new Bull('textbook', redisUrl, { defaultJobOptions: { removeOnComplete: true } });
queue.process(32, async ({ data: { deliveryId } }) => {
  const [{ event, webhook }] = await db.manager.find(Delivery, {
    where: { id: deliveryId },
    relations: { event: true, webhook: true },
  });
  const requestBody = JSON.stringify({ type: event.type, timestamp: event.at, data: event.data });
  const { statusCode, body } = await request(webhook.url, signedRequest(requestBody, deliveryId));
  await db.manager.update(Delivery, deliveryId, {
    status: statusCode < 300 ? 'succeeded' : 'failed',
    requestBody,
    responseStatus: statusCode,
    responseBody: await body.text(),
  });
});

const server = Fastify();
server.post('/api/v1/events', async ({ body: { type, data } }, reply) => {
  const event = { id: randomUUID(), type, data, at: new Date() };
  const deliveries = (await db.manager.find(Webhook)).map((webhook) => ({
    id: randomUUID(),
    status: 'pending',
    event,
    webhook,
  }));
  await db.transaction(async (tx) => {
    await tx.insert(Event, event);
    await tx.insert(Delivery, deliveries);
  });
  await queue.addBulk(deliveries.map((delivery) => ({ data: { deliveryId: delivery.id } })));
  return reply.status(202).send({ id: event.id, type, timestamp: event.at });
});
console.log(`Listening at ${await server.listen({ host: '127.0.0.1', port: 0 })}`);
