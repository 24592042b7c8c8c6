import { Settings } from '../platform/config/settings.js';
import { migrate } from '../platform/database/migrate.js';
import type { Lifetime } from './lifetime.js';
import { openDatabase } from './storage.js';

export async function migrateDatabase(lifetime: Lifetime): Promise<void> {
  const url = await openDatabase(new Settings(process.env), lifetime, { guest: true });
  for (const name of await migrate(url)) console.log(`Applied ${name}`);
  console.log('The database is up to date.');
}
