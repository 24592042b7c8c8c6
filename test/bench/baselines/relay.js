// The ceiling: accept, sign and POST, with no storage, on the product's HTTP libraries.
import { randomUUID } from 'node:crypto';
import Fastify from 'fastify';
import { Pool } from 'undici';
import { signedRequest } from './signing.js';

const { url, webhooks } = JSON.parse(process.argv[2]);
const { origin, pathname: path } = new URL(url);
const pools = Array.from({ length: webhooks }, () => new Pool(origin, { connections: 32 }));

/** The product uses undici at this level too, where an answer costs no stream. */
const ignoreAnswer = {
  onRequestStart() {},
  onResponseError(_, error) {
    throw error;
  },
};

const server = Fastify();
server.post('/api/v1/events', ({ body: { type, data } }, reply) => {
  const timestamp = new Date().toISOString();
  const body = JSON.stringify({ type, timestamp, data });
  for (const pool of pools) pool.dispatch({ path, ...signedRequest(body) }, ignoreAnswer);
  reply.status(202).send({ id: randomUUID(), type, timestamp });
});
console.log(`Listening at ${await server.listen({ host: '127.0.0.1', port: 0 })}`);
