import type { INestApplication } from '@nestjs/common';
import { createApp } from '../app/create-app.js';
import { createLog } from '../platform/runtime/log.js';
import type { Shutdown } from './shutdown.js';
import { openStorage } from './storage.js';

/** The application, neither serving nor working. Its log stays off standard output, which scripts read. */
export async function openApp(shutdown: Shutdown): Promise<INestApplication> {
  const settings = await openStorage(process.env, shutdown, { secondary: true });
  const log = createLog('error', process.stderr);
  const app = await createApp({ settings, serves: false, works: false, log });
  shutdown.addCleanup(() => app.close());
  return app;
}
