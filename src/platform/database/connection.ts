import pg from 'pg';
import { type DataSourceOptions, DefaultNamingStrategy } from 'typeorm';
import { HeartbeatPool } from './heartbeat-pool.js';

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, custom: string | undefined): string {
    return custom ?? property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  }
}

/** Our bigints are counts and positions, all far below 2^53. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);

export function connectionOptions(url: string, poolSize: number): DataSourceOptions {
  return {
    type: 'postgres',
    driver: { ...pg, Pool: HeartbeatPool },
    url,
    poolSize,
    applicationName: 'hookwright',
    connectTimeoutMS: 5000,
    installExtensions: false,
    namingStrategy: new SnakeCaseColumns(),
    // An idle connection that breaks is replaced, and the next query reports a lasting fault.
    poolErrorHandler: () => undefined,
    extra: {
      types,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      // A process that freezes inside a transaction must not keep its row locks.
      idle_in_transaction_session_timeout: 15_000,
    },
  };
}
