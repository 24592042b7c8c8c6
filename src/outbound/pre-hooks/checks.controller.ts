import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { CheckDto, CheckView } from './check.dto.js';
import { PreHooks } from './pre-hooks.js';

@ApiTags('Pre-hooks')
@Controller('checks')
export class ChecksController {
  constructor(private readonly preHooks: PreHooks) {}

  @Post()
  @Operation("Ask the pre-hooks about another application's action", {
    scope: 'checks:run',
    returns: CheckView,
    description: 'A denial is a 200 with `allow: false`.',
  })
  check(@Ctx() ctx: CallerContext, @Body() { action, data = {} }: CheckDto) {
    return this.preHooks.check(ctx, [{ type: action, data, origin: 'published' }]);
  }
}
