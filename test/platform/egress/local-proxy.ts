import { createServer } from 'node:http';
import { connect } from 'node:net';
import { listen } from './rig.js';

/** A CONNECT proxy that records what it is asked for, and joins every tunnel to one local port. */
export async function startProxy(receiverPort, { server = createServer(), status = 200 } = {}) {
  const tunnels = [];
  server.on('connect', (request, socket) => {
    tunnels.push({ to: request.url, authorization: request.headers['proxy-authorization'] });
    if (status !== 200) return socket.end(`HTTP/1.1 ${status} No\r\n\r\n`);
    const upstream = connect(receiverPort, '127.0.0.1').on('error', () => socket.destroy());
    socket.on('close', () => upstream.destroy()).write('HTTP/1.1 200 OK\r\n\r\n');
    socket.pipe(upstream).pipe(socket);
  });
  return { ...(await listen(server)), tunnels };
}
