import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';

const PORTS_TO_TRY = 5;

/** A private redis-server that keeps nothing on disk, and comes back on the same port. */
export class Redis {
  constructor(launch) {
    this.launch = launch;
  }

  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }

  async start(triesLeft = PORTS_TO_TRY) {
    // Below the range of outgoing connections, one of which could take it while Redis is down.
    const port = this.port ?? randomInt(10_000, 20_000);
    const flags = ['--port', port, '--bind', '127.0.0.1', '--save', ''];
    this.process = this.launch('redis', 'redis-server', flags);
    try {
      await this.process.prints(/Ready to accept/);
      this.port = port;
    } catch (error) {
      this.process.dismissed = true;
      if (triesLeft === 1) throw error;
      await this.start(triesLeft - 1);
    }
  }

  /** For commands whose answer is a number or a word. */
  async command(line) {
    const socket = connect(this.port, '127.0.0.1');
    socket.write(`${line}\r\n`);
    const [answer] = await once(socket, 'data').finally(() => socket.destroy());
    return String(answer).slice(1).trim();
  }
}
