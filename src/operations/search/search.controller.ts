import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../../auth/operation.decorator.js';
import { type BearerContext, Ctx } from '../../auth/request-context.js';
import { SearchQuery, SearchView } from './search.dto.js';
import { SearchService } from './search.service.js';

@ApiTags('Search')
@Controller('search')
export class SearchController {
  constructor(private readonly searches: SearchService) {}

  @Get()
  @Operation('Find anything by its id, name, URL or event type', {
    scope: 'any',
    portal: true,
    returns: SearchView,
    description: "It finds what the token may read. `GET /events?q=` searches events' data.",
  })
  search(@Ctx() ctx: BearerContext, @Query() { q = '' }: SearchQuery) {
    return this.searches.search(ctx, q);
  }
}
