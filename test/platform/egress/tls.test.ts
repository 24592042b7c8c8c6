import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { build } from 'esbuild';
import { startProxy } from './local-proxy.js';
import { listen, startEgress, startReceiver } from './rig.js';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const identity = {
  key: readFileSync(beside('certificates/test-server-key.pem')),
  cert: readFileSync(beside('certificates/test-server.pem')),
};
const folder = mkdtempSync(join(tmpdir(), 'hookwright-tls-'));
const script = join(folder, 'send.mjs');

beforeAll(() =>
  build({
    entryPoints: [beside('send-from-child.ts')],
    outfile: script,
    bundle: true,
    platform: 'node',
    format: 'esm',
    plugins: [packagesWhereTheyAre()],
  }),
);
afterAll(() => rmSync(folder, { recursive: true }));

/** The script lives outside the project, where a bare package name would not resolve. */
function packagesWhereTheyAre() {
  const resolve = ({ path }) => ({ path: import.meta.resolve(path), external: true });
  return {
    name: 'packages',
    setup: (esbuild) => esbuild.onResolve({ filter: /^[^./][^:]*$/ }, resolve),
  };
}

async function sendTrustingTestCa(urls, settings = {}) {
  const env = {
    NODE_EXTRA_CA_CERTS: beside('certificates/test-ca.pem'),
    HOOKWRIGHT_ALLOW_TARGETS: '127.0.0.1',
    ...settings,
  };
  const { stdout } = await promisify(execFile)(process.execPath, [script, ...urls], { env });
  return JSON.parse(stdout);
}

const startHttpsReceiver = () =>
  listen(
    createServer(identity, ({ socket, url }, response) => {
      if (url === '/once' && socket.served) return socket.destroy();
      socket.served = true;
      response.end(`hello ${socket.servername || 'address'}`);
    }),
  );

describe('an https receiver under a private CA', () => {
  it('is refused while the CA is unknown', async () => {
    const { send } = await startEgress();
    const { port } = await startHttpsReceiver();

    const { failure } = await send(`https://127.0.0.1:${port}`);

    expect(failure.message).toMatch(/^TLS handshake failed: .*UNABLE_TO_VERIFY_LEAF_SIGNATURE/);
  });

  it('is reached with NODE_EXTRA_CA_CERTS, under the names on its certificate only', async () => {
    const { port } = await startHttpsReceiver();
    const hosts = ['hooks.test', 'hooks.test', 'hooks.test.', '127.0.0.1', 'other.test'];

    expect(await sendTrustingTestCa(hosts.map((host) => `https://${host}:${port}/once`))).toEqual([
      'hello hooks.test',
      'hello hooks.test',
      'hello hooks.test',
      'hello address',
      expect.stringContaining('ERR_TLS_CERT_ALTNAME_INVALID'),
    ]);
  });

  it.each(['http', 'https'])('is reached and checked through an %s proxy', async (scheme) => {
    const { port } = await startHttpsReceiver();
    const proxy = await startProxy(
      port,
      scheme === 'https' ? { server: createServer(identity) } : {},
    );

    const results = await sendTrustingTestCa(
      ['https://hooks.test', 'https://other.test', 'https://10.0.0.1'],
      { HTTPS_PROXY: `${scheme}://127.0.0.1:${proxy.port}` },
    );

    expect(results).toEqual([
      'hello hooks.test',
      expect.stringContaining('ERR_TLS_CERT_ALTNAME_INVALID'),
      expect.stringContaining('cannot target internal/private IP addresses'),
    ]);
    expect(proxy.tunnels.map(({ to }) => to)).toEqual(['127.0.0.1:443', '127.0.0.1:443']);
  });
});

it('says so when an https URL leads to a plain http server', async () => {
  const { send } = await startEgress();
  const { port } = await startReceiver();

  const { failure } = await send(`https://127.0.0.1:${port}`);

  expect(failure.message).toMatch(/^TLS handshake failed: The server does not speak TLS/);
});
