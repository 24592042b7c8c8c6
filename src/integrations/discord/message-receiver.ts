import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import type { FastifyRequest } from 'fastify';
import { ArrayContains, Repository } from 'typeorm';
import { z } from 'zod';
import {
  isSignedWith,
  SIGNATURE_HEADER,
  verifySignature,
} from '../../inbound/keys/inbound-signature.js';
import { InboundRequestLog } from '../../inbound/request-log/inbound-request-log.js';
import { Settings } from '../../platform/config/settings.js';
import { ApiError } from '../../platform/http/api-error.js';
import { decodeUtf8, readBytes, readJson } from '../../platform/http/request-body.js';
import { ConnectionSecrets } from '../connections/connection-secrets.js';
import { cutText } from '../cut-text.js';
import { type IncomingRequest, Inbox } from '../inbox/inbox.js';
import { readShape } from '../read-shape.js';
import type { CommandRequest } from './command.js';
import { DiscordConnection } from './connections/discord-connection.entity.js';
import { DiscordCommands, type CommandResult } from './discord-commands.js';
import type { DiscordMessageResultView } from './discord.dto.js';
import { parseMessage } from './parse-message.js';
import { payloadId } from './snowflake.js';

/** A relay can wait, so it gets the verdict of even the slowest pre-hook. */
const RESPOND_WITHIN_MS = 35_000;
const MAX_CANDIDATES = 100;

const messageShape = z.object({
  id: payloadId,
  channel_id: payloadId,
  author: z.object({ id: payloadId, username: z.string().nullish(), bot: z.boolean().nullish() }),
  content: z.string().nullish(),
});

/** Takes the chat messages that a relay forwards. */
@Injectable()
export class MessageReceiver {
  constructor(
    @InjectRepository(DiscordConnection)
    private readonly connections: Repository<DiscordConnection>,
    private readonly secrets: ConnectionSecrets,
    private readonly commands: DiscordCommands,
    private readonly inbox: Inbox,
    private readonly requests: InboundRequestLog,
    private readonly settings: Settings,
  ) {}

  async receive(request: FastifyRequest): Promise<DiscordMessageResultView> {
    const { bodyBytes, jsonDepth } = this.settings.limits;
    const body = await readBytes(request.raw, bodyBytes);
    const text = decodeUtf8(body);
    const message = readShape(messageShape, readJson(text, jsonDepth));
    const incoming: IncomingRequest = { kind: 'discord', request, sizeBytes: body.length };
    const connection = await this.connectionFor(incoming, body, message.channel_id);

    const requested = commandRequestOf(message);
    // The rest of a channel's talk is none of the log's business.
    if (typeof requested !== 'string') incoming.excerpt = text;
    const respondBy = performance.now() + RESPOND_WITHIN_MS;
    const result = await this.commands.submit(incoming, connection, requested, respondBy);

    const refusal = refusalOf(result);
    if (refusal) {
      const identity = { workspaceId: connection.workspaceId, requestId: request.id };
      const { statusCode } = refusal;
      await this.requests.update(identity, connection.id, { outcome: result.outcome, statusCode });
      throw refusal;
    }
    const { outcome, task, message: reason } = result;
    if (outcome === 'pending') throw undecided();
    if (outcome !== 'accepted' || typeof requested === 'string') {
      return { action: 'ignored', task, reason: reason ?? undefined };
    }
    return { action: requested.command.action === 'create' ? 'created' : 'completed', task };
  }

  /** The signature decides between a channel's connections. Without one, only an open one will do. */
  private async connectionFor(incoming: IncomingRequest, body: Buffer, channelId: string) {
    const candidates = await this.connections.find({
      where: { channelIds: ArrayContains([channelId]) },
      order: { requireSignature: 'ASC', id: 'ASC' },
      take: MAX_CANDIDATES,
    });
    const [first] = candidates;
    if (!first) {
      throw new ApiError(404, 'not_found', `No Discord connection has the channel ${channelId}`, {
        hint: 'Add it to the channelIds of a connection, under /integrations/discord/connections.',
      });
    }
    const signed = { headers: incoming.request.headers, body };
    const signer =
      SIGNATURE_HEADER in signed.headers &&
      candidates.find((one) => this.secrets.of(one).some((secret) => isSignedWith(signed, secret)));
    if (signer) return signer;
    try {
      verifySignature(signed, this.secrets.of(first)[0], first.requireSignature);
      return first;
    } catch (error) {
      return this.inbox.refuse(incoming, candidates, error as ApiError);
    }
  }
}

function commandRequestOf({
  id,
  channel_id,
  author,
  content,
}: z.output<typeof messageShape>): CommandRequest | string {
  const command = parseMessage(content ?? '');
  if (!command) return 'The message matches no pattern';
  const authorName = author.username ? cutText(author.username, 255) : null;
  const origin = { id, channelId: channel_id, authorId: author.id, authorName };
  return { command, origin, isBot: author.bot === true };
}

function refusalOf({ outcome, message }: CommandResult): ApiError | undefined {
  if (outcome === 'blocked') return new ApiError(403, 'blocked_by_hook', message ?? '');
  if (outcome === 'failed') return new ApiError(503, 'not_applied', message ?? '');
}

function undecided(): ApiError {
  return new ApiError(503, 'still_pending', 'The message is stored, and has not been applied yet', {
    hint: 'There is no need to send it again. The request log will show what becomes of it.',
  });
}
