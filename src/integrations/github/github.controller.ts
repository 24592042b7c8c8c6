import { applyDecorators, Controller, Param, Post, Req } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiHeader, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Operation } from '../../auth/operation.decorator.js';
import { flag } from '../../platform/http/field-kinds.js';
import { Field } from '../../platform/http/field.js';
import { Traits } from '../../platform/http/route-traits.js';
import { GithubReceiver } from './github-receiver.js';

const PING = { zen: 'Keep it logically awesome.', installation: { id: 583231 } };
const BODY = {
  type: 'object',
  additionalProperties: true,
  example: PING,
  'x-form-example': { payload: JSON.stringify(PING) },
};

class GithubReceiptView {
  @Field(flag, 'The request log says what became of it.') received!: boolean;
}

function Receives(summary: string): MethodDecorator {
  return applyDecorators(
    Traits({ body: 'raw' }),
    Operation(summary, { scope: 'public', returns: GithubReceiptView, errors: [401, 413, 429] }),
    ApiHeader({ name: 'X-Hub-Signature-256', required: true }),
    ApiHeader({ name: 'X-GitHub-Event', required: true, example: 'ping' }),
    ApiHeader({ name: 'X-GitHub-Delivery', required: false }),
    ApiConsumes('application/json', 'application/x-www-form-urlencoded'),
    ApiBody({ schema: BODY }),
  );
}

@ApiTags('GitHub')
@Controller('integrations/github/webhook')
export class GithubController {
  constructor(private readonly receiver: GithubReceiver) {}

  @Post()
  @Receives('Receive a GitHub delivery')
  async receive(@Req() request: FastifyRequest): Promise<GithubReceiptView> {
    await this.receiver.receive(request);
    return { received: true };
  }

  @Post(':id')
  @Receives('Receive a GitHub delivery for one connection')
  async receiveFor(
    @Req() request: FastifyRequest,
    @Param('id') id: string,
  ): Promise<GithubReceiptView> {
    await this.receiver.receiveFor(request, id);
    return { received: true };
  }
}
