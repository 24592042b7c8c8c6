import type { CanActivate, ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Limits } from '../config/settings.js';
import { decodeUtf8, decompress, readBytes, readJson } from './request-body.js';
import './route-traits.js';

export const BODY_METHODS = ['POST', 'PUT', 'PATCH'];

/**
 * Reads the body as JSON whatever it is labelled, unless the route asks for the raw stream. As the
 * last guard it runs after the access check, so a rejected caller's body is never read.
 */
export class JsonBodyGuard implements CanActivate {
  constructor(private readonly limits: Limits) {}

  async canActivate(host: ExecutionContext): Promise<boolean> {
    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const { body } = request.routeOptions.config.traits ?? {};
    if (body === 'raw' || !BODY_METHODS.includes(request.method)) return true;

    const limit = body === 'batch' ? this.limits.batchBytes : this.limits.bodyBytes;
    const sent = await readBytes(request.raw, limit);
    if (sent.length === 0) return true;
    const bytes = await decompress(sent, request.headers['content-encoding'], limit);
    request.body = readJson(decodeUtf8(bytes), this.limits.jsonDepth);
    return true;
  }
}
