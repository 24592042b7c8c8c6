import { createHmac } from 'node:crypto';
import { expect } from '@jest/globals';
import { Webhook } from 'standardwebhooks';
import { Client } from '../support/client.js';
import { startReceiver } from '../support/receiver.js';
import { Running, urlOf } from './processes.js';

const SECRET = 'my-shared-secret';

/** Runs a command as a user would paste it, and gives the JSON that it prints. */
async function shell(command, variables = {}) {
  const env = { PATH: process.env.PATH, ...variables };
  return JSON.parse((await new Running('sh', ['-c', command], { env }).result()).stdout);
}

/** Logs in with the curl command that a first start prints. */
export async function logInAsPrinted(server, patienceMs = undefined) {
  const url = await urlOf(server, patienceMs);
  const { accessToken } = await shell(await server.prints(/(curl .*\\\n.*)\n/));
  return new Client(url, accessToken);
}

/** Work comes in through an inbound key, signed or not, and goes out as verified deliveries. */
export async function runMainJob(api) {
  const receiver = await startReceiver();
  const webhook = { name: 'Notify', url: receiver.url, secret: SECRET, hookType: 'post' };
  await api.create('/webhooks', { ...webhook, events: ['task.created', 'task.done'] });
  const { key, secret } = await api.create('/inbound-webhooks', {
    name: 'GitHub Actions CI',
    defaultPriority: 'high',
    defaultTags: ['ci', 'automated'],
  });

  const send = (path, body, header = '') =>
    shell(`curl -s -X POST "$URL" -H "Content-Type: application/json" ${header} -d "$BODY"`, {
      URL: `${api.origin}/api/v1/webhooks/inbound/${key}${path}`,
      BODY: JSON.stringify(body),
    });
  const signed = { title: 'Deploy failed', priority: 'urgent' };
  const tasks = [
    await send('', { title: 'Build failed on main branch', metadata: { runId: '7654321' } }),
    await send('', signed, `-H "x-openspawn-signature: ${hmac(secret, JSON.stringify(signed))}"`),
    ...(await send('/batch', { tasks: [{ title: 'Update lodash', priority: 'low' }] })),
  ];
  expect(tasks.map(({ priority }) => priority)).toEqual(['high', 'urgent', 'low']);

  const deliveries = await receiver.received(tasks.length);
  for (const { headers, body, text } of deliveries) {
    expect(headers['x-bikinibottom-signature']).toBe(`sha256=${hmac(SECRET, body)}`);
    const verified = new Webhook(Buffer.from(SECRET).toString('base64')).verify(text, headers);
    expect(verified.event).toBe('task.created');
  }
  expect(deliveries.map(({ json }) => json.data.entityId).sort()).toEqual(
    tasks.map(({ id }) => id).sort(),
  );
}

const hmac = (secret, body) => createHmac('sha256', secret).update(body).digest('hex');
