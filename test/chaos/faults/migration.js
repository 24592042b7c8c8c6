import { readdirSync } from 'node:fs';
import { until } from '../until.js';

const MIGRATIONS = new URL('../../../dist/platform/database/migrations/', import.meta.url);
const DATABASE = 'contested';

export const migrationRace = {
  id: 'migration-race',
  title: 'Two processes migrating at once',
  async inject(round) {
    const { topology } = round;
    const { postgres } = topology;
    await postgres.query(`CREATE DATABASE ${DATABASE}`);

    // No table can be made until both are waiting, so they overlap however long each takes to start.
    const racers = await postgres.session(async (query) => {
      await query('BEGIN; LOCK TABLE pg_catalog.pg_depend IN SHARE MODE');
      const started = [1, 2].map(() => topology.hookwright(['migrate'], DATABASE));
      for (const racer of started) racer.dismissed = true;
      const waiting = `SELECT FROM pg_stat_activity
        WHERE datname = '${DATABASE}' AND application_name LIKE 'hookwright%' AND wait_event_type = 'Lock'`;
      await until('both to be migrating', async () => (await postgres.query(waiting)).length === 2);
      return started;
    }, DATABASE);

    for (const racer of racers) {
      round.expect((await racer.exitCode()) === 0, `a migration failed: ${racer.output}`);
    }
    const applied = racers.flatMap(({ output }) => output.match(/^Applied .*/gm) ?? []);
    const { length } = readdirSync(MIGRATIONS).filter((file) => file.endsWith('.js'));
    const onceEach = applied.length === length && new Set(applied).size === length;
    round.expect(onceEach, `${applied.length} migrations ran, of ${length}`);
  },
};
