import { Socket } from 'node:net';
import pg from 'pg';
import { PipelinedClient } from './pipelined-client.js';
import { Heartbeat } from './heartbeat.js';

/** A pool whose queries fail at once, instead of waiting, while the database is silent. */
export class HeartbeatPool extends pg.Pool {
  private readonly sockets = new Set<Socket>();
  private readonly heartbeat: Heartbeat;

  constructor(config: pg.PoolConfig) {
    super({ ...config, pipeline: true, Client: PipelinedClient, stream: () => this.newSocket() });
    this.heartbeat = new Heartbeat(config, () => this.sockets.forEach(failSocket));
    this.once('connect', () => this.heartbeat.start());
  }

  override end(): Promise<void>;
  override end(callback: () => void): void;
  override end(callback?: () => void): Promise<void> | void {
    this.heartbeat.stop();
    return callback ? super.end(callback) : super.end();
  }

  private newSocket(): Socket {
    const socket = new Socket();
    // A connection that is only begun would still cost PostgreSQL a process when it is back.
    if (this.heartbeat.isSilent) socket.connect = () => failSocket(socket);
    this.sockets.add(socket);
    return socket.once('close', () => this.sockets.delete(socket));
  }
}

function failSocket(socket: Socket): Socket {
  const error = new Error('PostgreSQL has stopped responding');
  return socket.destroy(Object.assign(error, { code: 'ETIMEDOUT' }));
}
