import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Relays connections to the server of `targetUrl`. Its own `url` differs only in the port. */
export async function startTcpProxy(targetUrl) {
  const url = new URL(targetUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = [];
  let isCut = false;
  const server = createServer((near) => {
    if (isCut) return near.destroy();
    const far = connect(target);
    for (const socket of [near, far]) sockets.push(socket.on('error', () => {}));
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  url.port = String(server.address().port);
  return {
    url: url.href,
    /** Drops every connection, and new ones too until `restore`. */
    cut() {
      isCut = true;
      for (const socket of sockets.splice(0)) socket.destroy();
    },
    restore: () => (isCut = false),
    close() {
      this.cut();
      server.close();
    },
  };
}
