import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Settings, type Environment } from '../platform/config/settings.js';
import { localUrl } from '../platform/http/local-url.js';
import { bind, checkAddress, type Address } from './address.js';
import { credentials, startupBanner } from './banner.js';
import { watchConnections } from './connections.js';
import type { Shutdown } from './shutdown.js';
import { openStorage } from './storage.js';

const LOOPBACK = 'localhost,127.0.0.0/8,::1';

export interface ServeOptions {
  dev?: boolean;
  worker?: boolean;
}

export async function serve({ dev, worker = true }: ServeOptions, shutdown: Shutdown) {
  const env = environment(dev);
  const { host, port } = new Settings(env);
  const address = { host, port, setBy: { host: 'HOST', port: 'PORT' } };
  await checkAddress(address);

  const app = await start(env, shutdown, { serves: true, works: worker });
  if (!app) return;
  const { FirstAdmin } = await import('../workspaces/first-admin.js');
  const admin = await app.get(FirstAdmin).ensure();
  const url = await listen(app, address).catch((error: unknown) => {
    // The account exists now, and no later start can show its password.
    if (admin?.generatedPassword) console.log(credentials(admin));
    throw error;
  });
  console.log(startupBanner({ url, admin, settings: new Settings(env), dev, worker }));
  await runUntilStopped(shutdown);
}

export async function work({ dev }: ServeOptions, shutdown: Shutdown) {
  const env = environment(dev);
  const { host, workerPort: port } = new Settings(env);
  const setBy = { host: 'HOST', port: 'HOOKWRIGHT_WORKER_PORT' };
  const address = port === undefined ? undefined : { host, port, setBy };
  if (address) await checkAddress(address);

  const app = await start(env, shutdown, { serves: false, works: true });
  if (!app) return;
  const where = address ? `, with health and metrics at ${await listen(app, address)}` : '.';
  console.log(`A Hookwright worker is running${where}`);
  await runUntilStopped(shutdown);
}

async function runUntilStopped(shutdown: Shutdown): Promise<void> {
  await shutdown.requested;
  console.log('Stopping once the work in progress is done. Press Ctrl-C again to stop now.');
}

function environment(dev: boolean | undefined): Environment {
  if (!dev) return process.env;
  const withLoopback = (setting: string) => ({
    [setting]: `${process.env[setting] ?? ''},${LOOPBACK}`,
  });
  return {
    ...process.env,
    ...withLoopback('HOOKWRIGHT_ALLOW_TARGETS'),
    ...withLoopback('HOOKWRIGHT_TENANT_ALLOW_TARGETS'),
  };
}

/** Undefined if the user asks to stop before the application is up. */
async function start(
  env: Environment,
  shutdown: Shutdown,
  role: { serves: boolean; works: boolean },
): Promise<NestFastifyApplication | undefined> {
  const settings = await openStorage(env, shutdown, { secondary: !role.serves });
  if (shutdown.isRequested) return undefined;
  const { createApp } = await import('../app/create-app.js');
  const app = await createApp({ settings, ...role });
  shutdown.addCleanup(() => app.close());
  shutdown.addCleanup(watchConnections(app.getHttpServer()));
  return shutdown.isRequested ? undefined : app;
}

async function listen(app: NestFastifyApplication, address: Address): Promise<string> {
  await bind(address, () => app.listen(address.port, address.host));
  return localUrl(app.getHttpServer());
}
