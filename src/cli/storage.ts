import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Settings, type Environment } from '../platform/config/settings.js';
import { StartupError } from '../platform/config/startup-error.js';
import { startEmbeddedPostgres } from '../platform/database/embedded/embedded-postgres.js';
import type { Shutdown } from './shutdown.js';

/** DATABASE_URL, or else that of the embedded PostgreSQL, which runs until `shutdown`. */
export async function openDatabase(
  settings: Settings,
  shutdown: Shutdown,
  { secondary }: { secondary: boolean },
): Promise<string> {
  if (settings.databaseUrl) return settings.databaseUrl;
  const postgres = await startEmbeddedPostgres(settings.dataDir, {
    secondary,
    onRestart: (message) => console.error(`hookwright: ${message}`),
  });
  shutdown.addCleanup(() => postgres.stop());
  return postgres.url;
}

/** The settings, with the database and the secret key that embedded mode supplies filled in. */
export async function openStorage(
  env: Environment,
  shutdown: Shutdown,
  role: { secondary: boolean },
): Promise<Settings> {
  const given = new Settings(env);
  if (given.databaseUrl && !given.secretKey) {
    throw new StartupError(
      'HOOKWRIGHT_SECRET_KEY is required with DATABASE_URL: create one with `openssl rand -hex 32`, ' +
        'and keep it.',
    );
  }
  return new Settings({
    ...env,
    DATABASE_URL: await openDatabase(given, shutdown, role),
    HOOKWRIGHT_SECRET_KEY: given.secretKey ?? storedSecretKey(given.dataDir),
  });
}

function storedSecretKey(dataDir: string): string {
  const file = join(dataDir, 'secret.key');
  if (!existsSync(file)) {
    // Linking fails if the name is taken, so processes that start together agree on one whole key.
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, `${randomBytes(32).toString('hex')}\n`, { mode: 0o600, flush: true });
    try {
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file)) throw error;
    } finally {
      rmSync(draft);
    }
  }
  const key = readFileSync(file, 'utf8').trim();
  if (key.length < 32) throw new StartupError(`${file} is damaged: restore it from a backup.`);
  return key;
}
