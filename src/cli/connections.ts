import type { Server } from 'node:http';
import type { Socket } from 'node:net';

const FIRST_REQUEST_MS = 1000;

/**
 * A closing server waits for its connections, and ends only those that are between two requests
 * just then. The function that this returns makes the others end too, once they have nothing to do.
 */
export function watchConnections(server: Server): () => void {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  const endUnused = () => {
    if (server.listening) return;
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  };
  return () => {
    // Node reads this as each response ends, and adds a second to it. Zero would mean for ever.
    server.keepAliveTimeout = 1;
    setInterval(endUnused, FIRST_REQUEST_MS).unref();
  };
}
