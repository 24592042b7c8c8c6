import { describe, expect, it } from '@jest/globals';
import { StartupError } from '../../../src/platform/config/startup-error.js';
import { PUBLIC_V4, PUBLIC_V6, startEgress } from './rig.js';

const PRIVATE = {
  statusCode: 400,
  message: 'Webhook URL cannot target internal/private IP addresses',
  extras: { hint: expect.stringMatching(/HOOKWRIGHT_ALLOW_TARGETS.*--dev/) },
};
const INSECURE = { statusCode: 400, message: 'Webhook URL must use https' };
const ACCEPTED = { warnings: [] };

const words = (text) => text.trim().split(/\s+/);

describe('with no allow-list', () => {
  it.each(
    words(`
      localhost LOCALHOST. app.localhost a.b.localhost. ⓛocalhost %6cocalhost
      127.0.0.1 127.0.0.1. 127.1 2130706433 0x7f000001 0177.0.0.1 0x7f.1 １２７。０。０。１ 0 0.0.0.0
      10.0.0.1 172.16.0.1 172.31.255.255 192.168.1.1 169.254.169.254 100.64.0.1 168.63.129.16
      192.0.0.192 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 example.com@10.0.0.1
      [::] [::1] [0:0:0:0:0:0:0:1] [fe80::1] [fc00::1] [FD00:EC2::254] [fec0::1] [ff02::1]
      [::ffff:127.0.0.1] [::ffff:a00:1] [::127.0.0.1] [::ffff:0:10.0.0.1] [64:ff9b::10.0.0.1]
      [64:ff9b:1::1] [2002:7f00:1::] [2002:a9fe:a9fe::1] [2001::1] [2001:db8::1] [4000::1]
    `),
  )('%s is refused on save and on sending', async (host) => {
    const { guard, send, network } = await startEgress({});

    await expect(guard.check(`https://${host}/hook`)).rejects.toMatchObject(PRIVATE);
    await expect(guard.check(`http://${host}:8080`)).rejects.toMatchObject(PRIVATE);
    expect((await send(`https://${host}`)).failure.kind).toBe('refused_target');
    expect([network.lookups, network.connections]).toEqual([[], []]);
  });

  it.each(
    words(`
      ${PUBLIC_V4} 172.15.255.255 172.32.0.1 [${PUBLIC_V6}] [::ffff:${PUBLIC_V4}]
      [64:ff9b::${PUBLIC_V4}] [2002:5db8:d70e::1] hooks.test HOOKS.test. localhost.hooks.test
    `),
  )('%s is accepted, over https only', async (host) => {
    const { guard, network } = await startEgress({});
    network.names
      .set('hooks.test', [PUBLIC_V4, PUBLIC_V6])
      .set('localhost.hooks.test', [PUBLIC_V4]);

    expect(await guard.check(`https://${host}`)).toEqual(ACCEPTED);
    await expect(guard.check(`http://${host}`)).rejects.toMatchObject(INSECURE);
    expect(network.connections).toEqual([]);
  });

  it.each([
    [['10.0.0.1']],
    [[PUBLIC_V4, '192.168.0.1']],
    [[PUBLIC_V4, '::ffff:10.0.0.1']],
    [[PUBLIC_V6, 'fe80::1%eth0']],
  ])('a name that resolves to %j is refused', async (addresses) => {
    const { guard, network } = await startEgress({});
    network.names.set('hooks.test', addresses);

    await expect(guard.check('https://hooks.test')).rejects.toMatchObject(PRIVATE);
  });

  it.each(['nowhere.test', 'silent.test'])('%s is accepted with a warning', async (host) => {
    const { guard, network } = await startEgress({});
    network.names.set('silent.test', () => new Promise(() => {}));

    expect(await guard.check(`https://${host}`)).toEqual({
      warnings: [expect.stringContaining(`${host} does not resolve`)],
    });
  });

  it.each([
    ['http://me:hunter2@nowhere.test', 'must use https'],
    ['ftp://me:hunter2@hooks.test', 'must start with https://'],
    ['file:///hunter2', 'must start with https://'],
    ['hunter2:x@hooks.test/path', 'must start with https://'],
    ['hooks.test/hunter2', 'is not a valid URL'],
    ['https://me:hunter2@', 'is not a valid URL'],
    ['https://me:hunter2@hooks.test:0', 'is not a valid URL'],
    ['https://me:hunter2@hooks.test:99999', 'is not a valid URL'],
    ['https://localhost../', 'is not a valid URL'],
    ['https://[fe80::1%25eth0]/', 'is not a valid URL'],
    ['', 'is not a valid URL'],
  ])('%j is refused because it %s', async (url, reason) => {
    const { guard } = await startEgress({});

    const error = await guard.check(url).catch((thrown) => thrown);

    expect(error).toMatchObject({ statusCode: 400, message: `Webhook URL ${reason}` });
    expect(JSON.stringify(error)).not.toContain('hunter2');
  });
});

describe('the allow-list', () => {
  async function guardAllowing(list) {
    const { guard, network } = await startEgress({ HOOKWRIGHT_ALLOW_TARGETS: list });
    network.names.set('ci.internal', ['10.1.2.3']).set('db.ci.internal', ['10.9.9.9']);
    return guard;
  }

  it.each([
    ['CI.Internal.', 'ci.internal', 'db.ci.internal'],
    ['ci.internal', 'ci.internal.', '10.1.2.3'],
    ['10.1.0.0/16', 'ci.internal', 'db.ci.internal'],
    ['10.1.2.3', '[::ffff:10.1.2.3]', '10.1.2.4'],
    ['::ffff:10.1.0.0/112', '10.1.2.3', '10.2.0.1'],
    ['fd00::/64', '[fd00::5]', '[fd00:1::5]'],
    ['[::1]', '[::1]', '127.0.0.1'],
    ['127.0.0.1', 'localhost', '127.0.0.2'],
    ['localhost,127.0.0.0/8,::1', 'app.localhost', '[64:ff9b::127.0.0.1]'],
  ])('%s lets in %s, over http too, but not %s', async (list, allowed, refused) => {
    const guard = await guardAllowing(list);

    expect(await guard.check(`http://${allowed}:8080`)).toEqual(ACCEPTED);
    await expect(guard.check(`https://${refused}`)).rejects.toMatchObject(PRIVATE);
  });

  it('lets in a listed name that does not resolve yet', async () => {
    const guard = await guardAllowing('soon.internal');

    expect((await guard.check('http://soon.internal')).warnings).toHaveLength(1);
  });

  it.each(words('10.0.0.0/33 10/8 10.1 300.1.1.1 ::1/129 * *.corp ci:8080 http://ci ci/hooks'))(
    'stops the start when it has %s',
    async (entry) => {
      const error = await guardAllowing(`localhost,${entry}`).catch((thrown) => thrown);

      expect(error).toBeInstanceOf(StartupError);
      expect(error.message).toContain(`HOOKWRIGHT_ALLOW_TARGETS has "${entry}"`);
    },
  );
});
