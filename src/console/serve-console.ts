import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { SECTIONS } from './sections.js';

/** The same folder, whether this file runs from src/ or from dist/. */
const BUILT = fileURLToPath(new URL('../../dist/console/public', import.meta.url));

const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'cache-control': 'no-cache',
  'referrer-policy': 'no-referrer',
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
};

export function serveConsole(server: FastifyInstance): void {
  server.register(fastifyStatic, {
    root: join(BUILT, 'assets'),
    prefix: '/assets/',
    decorateReply: false,
    // Each asset's name contains a hash of its content.
    immutable: true,
    maxAge: '1y',
  });
  server.get('/', sendPage);
  for (const section of SECTIONS) {
    server.get(`/${section}`, sendPageToBrowsers);
    server.get(`/${section}/*`, sendPageToBrowsers);
  }
}

async function sendPage(_request: FastifyRequest, reply: FastifyReply) {
  const page = await readFile(join(BUILT, 'index.html'));
  return reply.headers(PAGE_HEADERS).send(page);
}

/** A script that asks for /webhooks has left out /api/v1, and is better off with a 404. */
async function sendPageToBrowsers(request: FastifyRequest, reply: FastifyReply) {
  if (request.headers.accept?.includes('text/html')) return sendPage(request, reply);
  reply.callNotFound();
  return reply;
}
