import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Limits, Settings } from '../config/settings.js';
import { newId } from '../database/ids.js';
import { stringifyJson } from '../json/json.js';
import type { Log } from '../runtime/log.js';
import type { ProcessRole } from '../runtime/process-role.js';
import { ApiError } from './api-error.js';
import { ConcurrencyLimiter } from './concurrency-limiter.js';
import { sendError } from './error-response.js';
import { decodeUtf8, decompress, readBytes, readJson } from './request-body.js';
import './route-traits.js';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const BODY_METHODS = ['POST', 'PUT', 'PATCH'];

/** Fastify, with what every route shares: request ids, the concurrency limit, JSON bodies and the access log. */
export function createHttpServer(settings: Settings, role: ProcessRole, log: Log): FastifyAdapter {
  const adapter = new FastifyAdapter({
    skipMiddie: true,
    genReqId: () => newId(),
    requestTimeout: 60_000,
    // A request that arrives on an open connection during shutdown is served, and closes it.
    return503OnClosing: false,
    trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1024 },
    frameworkErrors: (_error: Error, _request: FastifyRequest, reply: FastifyReply) =>
      sendError(reply, ApiError.invalid('The path is not a valid URL path')),
  });
  const server = adapter.getInstance<FastifyInstance>();
  server.setReplySerializer(stringifyJson);
  admitRequests(server, new ConcurrencyLimiter(settings.limits), role);
  readJsonBodies(server, settings.limits);
  if (settings.logRequests) logRequests(server, log);
  return adapter;
}

function admitRequests(
  server: FastifyInstance,
  limiter: ConcurrencyLimiter,
  role: ProcessRole,
): void {
  server.addHook('onRequest', (request, reply, proceed) => {
    const { uncounted, operational } = request.routeOptions.config.traits ?? {};
    reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    if (!role.serves && !operational) {
      const message = 'This process is a worker: it serves only /health and /metrics';
      return sendError(reply, new ApiError(404, 'not_found', message));
    }
    if (request.is404) {
      const allowed = METHODS.filter((method) => server.findRoute({ method, url: request.url }));
      if (allowed.length > 0)
        return sendError(reply.header('allow', allowed.join(', ')), wrongMethod(request, allowed));
    }
    const refusal = uncounted ? undefined : limiter.admit(request, reply);
    return refusal ? sendError(reply, refusal) : proceed();
  });
}

function wrongMethod({ method }: FastifyRequest, allowed: string[]): ApiError {
  const message = `This path takes ${allowed.join(' or ')}, not ${method}`;
  return new ApiError(405, 'method_not_allowed', message);
}

/**
 * Fastify's own parsing refuses a body by its content type and rounds large numbers, so it is
 * turned off. A body is JSON whatever it is labelled, unless the route asks for the raw stream.
 */
function readJsonBodies(server: FastifyInstance, limits: Limits): void {
  for (const method of [...BODY_METHODS, 'DELETE']) {
    server.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }
  server.addHook('preHandler', async (request) => {
    const { body } = request.routeOptions.config.traits ?? {};
    if (body === 'raw' || request.is404 || !BODY_METHODS.includes(request.method)) return;

    const limit = body === 'batch' ? limits.batchBytes : limits.bodyBytes;
    const sent = await readBytes(request.raw, limit);
    if (sent.length === 0) return;
    const bytes = await decompress(sent, request.headers['content-encoding'], limit);
    request.body = readJson(decodeUtf8(bytes), limits.jsonDepth);
  });
}

function logRequests(server: FastifyInstance, log: Log): void {
  server.addHook('onResponse', (request, reply, done) => {
    const line = {
      requestId: request.id,
      method: request.method,
      path: loggedPath(request),
      status: reply.statusCode,
      ms: Math.round(reply.elapsedTime),
    };
    log[request.routeOptions.config.traits?.operational ? 'debug' : 'info'](line, 'request');
    done();
  });
}

/** An inbound key is a credential, also when it is mistyped or sent to the wrong route. */
function loggedPath({ url }: FastifyRequest): string {
  return url.replace(/\?.*/s, '').replace(/(\/inbound\/|iwk_)[^/]+/gi, '$1***');
}
