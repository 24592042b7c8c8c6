import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CallerRepository } from '../../auth/caller.repository.js';
import type { CallerContext } from '../../auth/request-context.js';
import { ApiError } from '../../platform/http/api-error.js';
import { stringifyJson } from '../../platform/json/json.js';
import { Clock } from '../../platform/runtime/clock.js';
import { Log } from '../../platform/runtime/log.js';
import type { EventView, StreamQuery } from './feed.dto.js';
import { FeedService } from './feed.service.js';
import { LogWatcher } from './log-watcher.js';

const MAX_STREAMS = 256;
const PAGE_SIZE = 200;
const HEARTBEAT_MS = 15_000;
const HEARTBEAT = ':\n\n';
const STALL_MS = 60_000;
const RECONNECT_MS = 1000;

/**
 * Server-sent events. A stream reads its next page only once the client has taken the last, so
 * the backlog of a slow client stays in the database.
 */
@Injectable()
export class EventStreams implements BeforeApplicationShutdown {
  private readonly open = new Set<AbortController>();
  private stopping = false;

  constructor(
    private readonly feed: FeedService,
    private readonly watcher: LogWatcher,
    private readonly callers: CallerRepository,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  async serve(
    ctx: CallerContext,
    { after, type }: StreamQuery,
    reply: FastifyReply,
  ): Promise<void> {
    const from = await (after === undefined
      ? this.feed.head(ctx)
      : this.feed.positionOf(ctx, after));
    if (this.open.size >= MAX_STREAMS || this.stopping) {
      const message = `This process serves at most ${MAX_STREAMS} streams`;
      throw new ApiError(503, 'overloaded', message, { retryAfterSeconds: 5 });
    }

    const response = reply.hijack().raw;
    const ended = new AbortController();
    if (response.destroyed) return;
    this.open.add(ended);
    response.once('close', () => ended.abort());
    response.writeHead(200, {
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
      'x-request-id': ctx.requestId,
    });
    try {
      // A client that named no position needs one to resume from, even before its first event.
      response.write(
        `retry: ${RECONNECT_MS}\n${after === undefined ? positionMessage(from) : '\n'}`,
      );
      await this.follow(ctx, from, type, response, ended.signal);
    } catch (err) {
      this.log.debug({ requestId: ctx.requestId, err }, 'stream ended');
    } finally {
      this.open.delete(ended);
      // The client resumes from the last id that it read, so nothing needs flushing.
      response.destroy();
    }
  }

  beforeApplicationShutdown(): void {
    this.stopping = true;
    for (const stream of this.open) stream.abort();
  }

  private async follow(
    ctx: CallerContext,
    from: number,
    types: string[] | undefined,
    response: ServerResponse,
    signal: AbortSignal,
  ): Promise<void> {
    let position = from;
    while (!signal.aborted && (await this.isStillAllowed(ctx))) {
      const page = await this.feed.page(ctx, position, PAGE_SIZE, types);
      const endsWithSkipped = page.position > (page.data.at(-1)?.position ?? position);
      position = page.position;
      const text =
        page.data.map(message).join('') + (endsWithSkipped ? positionMessage(position) : '');
      if (!response.write(text || HEARTBEAT)) {
        const stalled = setTimeout(() => response.destroy(), STALL_MS);
        await once(response, 'drain', { signal }).finally(() => clearTimeout(stalled));
      }
      if (position >= page.head) {
        await this.watcher.waitPast(ctx.workspaceId, position, HEARTBEAT_MS, signal);
      }
    }
  }

  /** A stream outlives its request, and must not outlive its session or API token. */
  private async isStillAllowed({ credential }: CallerContext): Promise<boolean> {
    if (credential.expiresAt && credential.expiresAt <= this.clock.now()) return false;
    const [caller] = await this.callers.byCredential([credential.id]);
    return caller !== undefined;
  }
}

function message(event: EventView): string {
  return `id: ${event.position}\ndata: ${stringifyJson(event)}\n\n`;
}

/** Common clients ignore an id that comes without data. The name keeps this from `onmessage`. */
function positionMessage(position: number): string {
  return `event: position\nid: ${position}\ndata: {"position":${position}}\n\n`;
}
