import pg from 'pg';

type Query = (...args: unknown[]) => unknown;

export interface PipelinedClientConfig extends pg.ClientConfig {
  /** False if the next query may reach another session, which has not prepared the statement. */
  keepsStatements?: boolean;
}

/**
 * A client that sends a statement without waiting for the result of the one before.
 *
 * It also makes its own promises. The driver builds them from a closure that V8 allocates as
 * long-lived, so every query, with its values and rows, would wait for a full garbage collection.
 */
export class PipelinedClient extends pg.Client {
  private readonly submit: Query;
  private unanswered = 0;

  constructor(config: PipelinedClientConfig = {}) {
    super(config);
    const submit = this.query.bind(this) as Query;
    this.submit =
      config.keepsStatements === false
        ? (statement, ...rest) => submit(withoutName(statement), ...rest)
        : submit;
    const query: Query = (statement, values, callback) => {
      const result = this.submit(statement, values, callback);
      this.connection.stream.uncork();
      return result;
    };
    const queryByCallback: Query = (statement, values, callback) => {
      if (callback || typeof values === 'function') return query(statement, values, callback);
      return new Promise((resolve, reject) => {
        this.unanswered++;
        query(statement, values, (error: Error | null, result: unknown) => {
          this.unanswered--;
          if (error) reject(error);
          else resolve(result);
        });
      }).catch(rethrowToCaller);
    };
    this.query = queryByCallback as pg.Client['query'];
  }

  /** Queues a statement. While the server is idle, it is written together with the next query. */
  queue(
    statement: pg.QueryConfig | string,
    callback: (error: Error | null, result: pg.QueryResult) => void,
  ): void {
    const { stream } = this.connection;
    if (this.unanswered === 0 && stream.writableCorked === 0) stream.cork();
    this.submit(statement, undefined, callback);
  }
}

function withoutName(statement: unknown): unknown {
  return typeof statement === 'object' ? { ...statement, name: undefined } : statement;
}

/** Its stack then leads to the caller, and not to the socket. */
function rethrowToCaller(error: Error): never {
  Error.captureStackTrace(error);
  throw error;
}
