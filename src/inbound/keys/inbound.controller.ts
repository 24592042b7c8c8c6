import { applyDecorators, Controller, Param, Post, Req, Res, type Type } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiHeader, ApiParam, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { IdempotencyKeyHeader, Operation } from '../../auth/operation.decorator.js';
import { TaskContentDto, TaskView } from '../../board/tasks/task.dto.js';
import { Traits } from '../../platform/http/route-traits.js';
import { InboundReceiver, type InboundResult } from './inbound-receiver.js';
import { SIGNATURE_HEADER } from './inbound-signature.js';
import { InboundBatchDto } from './parsing/task-payload.js';

function InboundOperation(summary: string, body: Type, returns: Type | [Type]): MethodDecorator {
  return applyDecorators(
    Traits({ body: 'raw' }),
    Operation(summary, {
      scope: 'public',
      status: 201,
      returns,
      errors: [401, 403, 404, 409, 413, 415, 429],
      description: 'The key in the path is the credential. Unknown fields are ignored.',
    }),
    ApiParam({ name: 'key', description: 'An inbound key: `iwk_` and 64 hex digits.' }),
    ApiHeader({
      name: SIGNATURE_HEADER,
      required: false,
      description: "HMAC-SHA256 of the body as sent, with the key's secret, in bare hex.",
    }),
    IdempotencyKeyHeader(),
    ApiConsumes('application/json', 'application/x-www-form-urlencoded'),
    ApiBody({ type: body }),
  );
}

@ApiTags('Inbound')
@Controller('webhooks/inbound/:key')
export class InboundController {
  constructor(private readonly receiver: InboundReceiver) {}

  @Post()
  @InboundOperation('Create a task with an inbound key', TaskContentDto, TaskView)
  async receive(
    @Param('key') key: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    send(await this.receiver.receiveOne(request, key), reply);
  }

  @Post('batch')
  @InboundOperation('Create several tasks with an inbound key, all or none', InboundBatchDto, [
    TaskView,
  ])
  async receiveBatch(
    @Param('key') key: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    send(await this.receiver.receiveBatch(request, key), reply);
  }
}

/** Not left to Nest, for the reason that `PublishController` gives. */
function send({ created, replayed }: InboundResult, reply: FastifyReply): void {
  if (replayed) reply.header('idempotent-replayed', 'true');
  reply.send(created);
}
