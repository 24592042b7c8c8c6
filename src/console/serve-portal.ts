import type { FastifyInstance } from 'fastify';
import type { WorkspacesService } from '../workspaces/workspaces.service.js';
import { pageHeaders, readPage } from './pages.js';

/** The token is in the link's fragment, which no server sees, so its query names the workspace. */
export function servePortal(server: FastifyInstance, workspaces: WorkspacesService): void {
  server.get<{ Querystring: { workspace?: unknown } }>('/portal', async (request, reply) => {
    const origins = await workspaces.portalOrigins(request.query.workspace);
    const headers = pageHeaders({
      // The workspace's logo.
      'img-src': ["'self'", 'https:', 'data:'],
      ...(origins.length > 0 && { 'frame-ancestors': origins }),
    });
    return reply.headers(headers).send(await readPage('portal.html'));
  });
}
