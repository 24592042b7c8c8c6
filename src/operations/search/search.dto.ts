import { flag, listOf, object, oneOf, string, text } from '../../platform/http/field-kinds.js';
import { Field, Optional } from '../../platform/http/field.js';
import { RESULTS_PER_KIND, SEARCH_KINDS } from './search-kinds.js';
import { ROWS_SEARCHED } from './search.repository.js';

export class SearchQuery {
  @Optional(
    text({ min: 0, max: 2048 }),
    'An id, a task identifier, or part of a name, URL or event type.',
    {
      example: 'task.*',
    },
  )
  q?: string;
}

export class SearchResultView {
  @Field(oneOf(SEARCH_KINDS)) kind!: string;
  @Field(string, "An event type's is its name, and a request's leads to its trace.") id!: string;
  @Field(string) label!: string;
}

export class SearchView {
  @Field(
    listOf(object(SearchResultView)),
    `Exact matches first, and ${RESULTS_PER_KIND} of a kind.`,
  )
  data!: SearchResultView[];
  @Field(flag, `Whether a kind has more matches, or more than the ${ROWS_SEARCHED} rows searched.`)
  truncated!: boolean;
}
