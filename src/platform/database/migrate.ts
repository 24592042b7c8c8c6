import { readdir } from 'node:fs/promises';
import { DataSource, type MigrationInterface, MigrationExecutor } from 'typeorm';
import { StartupError } from '../config/startup-error.js';
import { connectionOptions } from './connection.js';
import { lockByName } from './server.repository.js';

type Migration = new () => MigrationInterface;

const FOLDER = new URL('./migrations/', import.meta.url);

/** Brings the schema up to date, and names the migrations that ran. Processes may race to call it. */
export async function migrate(databaseUrl: string): Promise<string[]> {
  const source = new DataSource({
    ...connectionOptions(databaseUrl, 1),
    migrations: await loadMigrations(),
  });
  await source.initialize().catch((error: NodeJS.ErrnoException) => {
    const { host, pathname } = new URL(databaseUrl);
    throw new StartupError(
      `Cannot connect to PostgreSQL at ${host}${pathname}: ${error.message || error.code}. Check DATABASE_URL.`,
    );
  });
  try {
    const runner = source.createQueryRunner();
    // The executor joins this transaction, so the lock covers every migration.
    await runner.startTransaction();
    await lockByName(runner, 'hookwright migrations');
    const ran = await new MigrationExecutor(source, runner).executePendingMigrations();
    await runner.commitTransaction();
    return ran.map(({ name }) => name);
  } finally {
    await source.destroy();
  }
}

async function loadMigrations(): Promise<Migration[]> {
  const migrations: Migration[] = [];
  for (const file of await readdir(FOLDER)) {
    if (!/^\d+-[a-z-]+\.[jt]s$/.test(file)) continue;
    const exported = (await import(`./migrations/${file}`)) as Record<string, Migration>;
    migrations.push(...Object.values(exported));
  }
  return migrations;
}
