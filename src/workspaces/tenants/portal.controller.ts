import { Body, Controller, Delete, Get, Post } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type BearerContext, type CallerContext, Ctx } from '../../auth/request-context.js';
import { CreatePortalLinkDto, PortalLinkView, PortalSessionView } from './portal.dto.js';
import { PortalService } from './portal.service.js';
import { TenantIdParam } from './tenant.dto.js';

@ApiTags('Tenants')
@Controller()
export class PortalController {
  constructor(private readonly portal: PortalService) {}

  @Post('tenants/:id/portal-links')
  @ApiBody({ type: CreatePortalLinkDto, required: false })
  @Operation("Create a link to a tenant's portal", {
    scope: 'tenants:manage',
    status: 201,
    // A second link does no harm, and a stored response would be a second copy of the token.
    idempotent: false,
    returns: PortalLinkView,
    errors: [409],
  })
  createLink(
    @Ctx() ctx: CallerContext,
    @TenantIdParam() id: string,
    @Body() dto: CreatePortalLinkDto,
  ) {
    return this.portal.createLink(ctx, id, dto);
  }

  @Delete('tenants/:id/portal-links')
  @Operation("End all of a tenant's portal links", { scope: 'tenants:manage', errors: [404] })
  endLinks(@Ctx() ctx: CallerContext, @TenantIdParam() id: string) {
    return this.portal.endLinks(ctx, id);
  }

  @Get('portal/session')
  @Operation("Read a portal token's tenant, rights and branding", {
    scope: 'any',
    portal: true,
    returns: PortalSessionView,
    description: 'Any other kind of token gets a 403.',
  })
  session(@Ctx() ctx: BearerContext) {
    return this.portal.session(ctx);
  }
}
