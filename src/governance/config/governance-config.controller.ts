import { Body, Controller, Get, Patch } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type CallerContext, Ctx } from '../../auth/request-context.js';
import { GovernanceConfigView, UpdateGovernanceConfigDto } from './governance-config.dto.js';
import { GovernanceConfigService } from './governance-config.service.js';

@ApiTags('Governance')
@Controller('governance-config')
export class GovernanceConfigController {
  constructor(private readonly config: GovernanceConfigService) {}

  @Get()
  @Operation('Read the rules of governance', {
    scope: 'governance:read',
    returns: GovernanceConfigView,
  })
  get(@Ctx() ctx: CallerContext) {
    return this.config.get(ctx);
  }

  @Patch()
  @Operation('Change the rules of governance', {
    scope: 'governance:manage',
    returns: GovernanceConfigView,
    description: 'A vote that is under way keeps its rule, quorum and deadline.',
  })
  update(@Ctx() ctx: CallerContext, @Body() dto: UpdateGovernanceConfigDto) {
    return this.config.update(ctx, dto);
  }
}
