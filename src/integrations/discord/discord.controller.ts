import { Controller, Post, Req } from '@nestjs/common';
import { ApiBody, ApiHeader, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Operation } from '../../auth/operation.decorator.js';
import { SIGNATURE_HEADER } from '../../inbound/keys/inbound-signature.js';
import { Traits } from '../../platform/http/route-traits.js';
import { DiscordInteractionReplyView, DiscordMessageResultView } from './discord.dto.js';
import { InteractionReceiver } from './interaction-receiver.js';
import { MessageReceiver } from './message-receiver.js';

const ANY_OBJECT = { type: 'object', additionalProperties: true };
const MESSAGE = {
  id: '1180000000000000002',
  channel_id: '1180000000000000001',
  author: { id: '1180000000000000003', username: 'release-bot', bot: true },
  content: 'Task created: Renew the certificate, high priority',
};

@ApiTags('Discord')
@Controller()
export class DiscordController {
  constructor(
    private readonly messages: MessageReceiver,
    private readonly interactions: InteractionReceiver,
  ) {}

  @Post('webhooks/discord')
  @Traits({ body: 'raw' })
  @Operation('Receive a Discord message from a relay', {
    scope: 'public',
    returns: DiscordMessageResultView,
    errors: [401, 403, 404, 413, 429],
  })
  @ApiHeader({
    name: SIGNATURE_HEADER,
    required: false,
    description: "HMAC-SHA256 of the body, with the connection's secret, in bare hex.",
  })
  @ApiBody({ schema: { ...ANY_OBJECT, example: MESSAGE } })
  receiveMessage(@Req() request: FastifyRequest) {
    return this.messages.receive(request);
  }

  @Post('integrations/discord/interactions')
  @Traits({ body: 'raw' })
  @Operation('Receive a slash command from Discord', {
    scope: 'public',
    returns: DiscordInteractionReplyView,
    errors: [401, 413, 429],
  })
  @ApiHeader({ name: 'X-Signature-Ed25519', required: true })
  @ApiHeader({ name: 'X-Signature-Timestamp', required: true })
  @ApiBody({ schema: { ...ANY_OBJECT, example: { type: 1 } } })
  receiveInteraction(@Req() request: FastifyRequest) {
    return this.interactions.receive(request);
  }
}
