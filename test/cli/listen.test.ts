import { afterEach, expect, it, jest } from '@jest/globals';
import { FORMAT_NAMES, formatNamed } from '../../src/outbound/formats/formats.js';
import { renderBody, signedHeaders } from '../../src/outbound/formats/wire-request.js';
import { generateKeyPair } from '../../src/platform/signatures/signing-keys.js';
import { cleanUp, hookwright, takePort, urlOf } from './processes.js';

jest.setTimeout(60_000);
afterEach(cleanUp);

const SECRET = 'my-shared-secret';

async function listen(...args) {
  const running = hookwright(['listen', '--port', '0', ...args]);
  const url = await urlOf(running);
  const post = (request = {}) => fetch(url, { method: 'POST', body: '{}', ...request });
  const output = async () => {
    expect(await running.ctrlC()).toBe(0);
    return running.stdout;
  };
  return { post, output };
}

function delivery(formatName, keys = {}) {
  const format = formatNamed(formatName);
  const message = {
    deliveryId: 'delivery-1',
    name: 'order.paid',
    event: {
      id: 'event-1',
      type: 'order.paid',
      origin: 'published',
      dataJson: '{"orderId":9007199254740993}',
      context: {},
      createdAt: new Date(),
    },
    workspace: { id: 'workspace-1', name: 'Shop' },
    webhook: { id: 'webhook-1', hookType: 'post', botUserId: null },
  };
  const body = Buffer.from(renderBody(format, message));
  const signing = { secrets: [SECRET], signsOwnHeader: true, privateKeys: [], ...keys };
  return { body, headers: signedHeaders(format, message, body, signing, new Date()) };
}

it('accepts a signed delivery in every format, and nothing else', async () => {
  const { post, output } = await listen('--secret', SECRET, '--json');
  for (const name of FORMAT_NAMES) {
    expect([name, (await post(delivery(name))).status]).toEqual([name, 200]);
    expect((await post(delivery(name, { secrets: ['another'] }))).status).toBe(401);
  }
  expect((await post()).status).toBe(401);

  const lines = (await output()).trim().split('\n');
  const accepted = lines.map((line) => JSON.parse(line)).filter((r) => r.reply.status === 200);
  expect(accepted.map(({ format }) => format)).toEqual([...FORMAT_NAMES]);
});

it('verifies with a public key, and prints the body with its numbers intact', async () => {
  const { publicKey, privateKey } = generateKeyPair();
  const { post, output } = await listen('--public-key', publicKey);
  await post(delivery('standard', { privateKeys: [privateKey] }));
  await post(delivery('standard', { privateKeys: [generateKeyPair().privateKey] }));

  const [genuine, forged] = (await output()).split('\n\n');
  expect(genuine).toContain('order.paid POST / (standard) → 200\n  ✓ webhook-signature verified');
  expect(genuine).toContain('"orderId": 9007199254740993');
  expect(forged).toContain('→ 401\n  ✗ webhook-signature is wrong');
});

it.each([['--headers'], ['--json']])('lets no sender control the terminal (%s)', async (flag) => {
  const { post, output } = await listen(flag);
  const nasty = '\u001b[2J\u009b1m\r\u0007\u202e';
  await post({ body: nasty, headers: { 'x-note': '\u009b1m' } });
  await post({ body: JSON.stringify({ type: nasty }) });

  const printed = await output();
  expect(printed.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(printed).toContain('\\u001b[2J\\u009b1m');
});

it('plays a pre-hook', async () => {
  const [allowing, denying] = await Promise.all([listen(), listen('--deny', 'Needs sign-off')]);
  expect(await (await allowing.post()).json()).toEqual({ allow: true });
  expect(await (await denying.post()).json()).toEqual({ allow: false, reason: 'Needs sign-off' });
});

it('plays an endpoint that fails and recovers', async () => {
  const { post } = await listen('--fail', '2', '--status', '503');
  const statuses = [(await post()).status, (await post()).status, (await post()).status];
  expect(statuses).toEqual([503, 503, 200]);
});

it('plays a slow endpoint, and still stops at once', async () => {
  const { post, output } = await listen('--delay', '600000');
  await expect(post({ signal: AbortSignal.timeout(200) })).rejects.toThrow('timeout');
  await output();
});

it('names a bad option or a taken port', async () => {
  const { port } = await takePort();
  for (const [args, complaint] of [
    [['--port', port], `Port ${port} on 127.0.0.1 is already in use`],
    [['--status', '99'], 'a whole number from 200 to 599'],
    [['--public-key', 'nonsense'], 'starts with whpk_'],
  ]) {
    const { code, stderr } = await hookwright(['listen', ...args]).result();
    expect(code).toBe(1);
    expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(complaint)]);
  }
});
