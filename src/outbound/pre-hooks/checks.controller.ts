import { TenantsService } from '../../workspaces/tenants/tenants.service.js';
import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { CheckDto, CheckView } from './check.dto.js';
import { PreHooks } from './pre-hooks.js';

@ApiTags('Pre-hooks')
@Controller('checks')
export class ChecksController {
  constructor(
    private readonly preHooks: PreHooks,
    private readonly tenants: TenantsService,
  ) {}

  @Post()
  @Operation("Ask the pre-hooks about another application's action", {
    scope: 'checks:run',
    returns: CheckView,
    errors: [409],
    description: 'A denial is a 200 with `allow: false`.',
  })
  async check(@Ctx() ctx: CallerContext, @Body() { action, data = {}, tenantId }: CheckDto) {
    if (tenantId) await this.tenants.mention(ctx, tenantId);
    return this.preHooks.check(ctx, [{ type: action, data, tenantId, origin: 'published' }]);
  }
}
