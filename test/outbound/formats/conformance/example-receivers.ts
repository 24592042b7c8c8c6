import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect, it } from '@jest/globals';
import { generateSecret } from '../../../../src/platform/signatures/signing-keys.js';
import { afterAttempts } from '../deliveries.js';
import { describeWithPython } from '../python.js';

export function exampleReceivers(hub) {
  async function tryReceiver(format, command, file, printed) {
    const secret = generateSecret();
    const child = spawn(command, [file], {
      env: { ...process.env, WEBHOOK_SECRET: secret, PORT: '0' },
    });
    const ended = once(child, 'close');
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    try {
      const url = (await lines.next()).value.replace('Listening on ', '');
      const api = await hub.workspace();
      const fields = { format, events: ['module.created'], retrySchedule: [] };
      const [ours, forged] = [
        await api.webhook({ url }, { ...fields, secret }),
        await api.webhook({ url }, fields),
      ];
      await api.publish('module.created', { name: 'Café' });

      expect((await afterAttempts(api, ours, 1)).responseStatus).toBe(200);
      expect((await afterAttempts(api, forged, 1)).responseStatus).toBe(401);
      expect((await lines.next()).value).toBe(printed);
      expect(readFileSync('docs/guides/receiving.md', 'utf8')).toContain(
        readFileSync(file, 'utf8'),
      );
    } finally {
      child.kill();
      await ended;
    }
  }

  it.each(['standard', 'openspawn', 'openpr', 'opengram', 'opentrain'])(
    '%s, as the docs show it, takes a delivery and refuses a wrong secret',
    (format) =>
      tryReceiver(
        format,
        process.execPath,
        `examples/receivers/${format}.js`,
        'module.created {"name":"Café"}',
      ),
  );

  describeWithPython('in Python', () => {
    it('plane, as the docs show it, takes a delivery and refuses a wrong secret', () =>
      tryReceiver(
        'plane',
        'python3',
        'examples/receivers/plane.py',
        'module.create {"name": "Caf\\u00e9"}',
      ));
  });
}
