import { integer, nullable, oneOf, string, uuid } from '../../../platform/http/field-kinds.js';
import { Field, Optional } from '../../../platform/http/field.js';
import { PageQuery } from '../../../platform/http/page.js';
import { RecordView } from '../../../platform/http/record-view.js';
import { ITEM_KINDS, type Origin, originOf } from '../synced-fields.js';
import type { GithubLink } from './github-link.entity.js';

export class GithubLinkQuery extends PageQuery {
  @Optional(uuid) taskId?: string;
}

export class GithubLinkView extends RecordView {
  @Field(uuid) taskId!: string;
  @Field(oneOf(ITEM_KINDS)) kind!: Origin['kind'];
  @Field(string, undefined, { example: 'acme/shop' }) repository!: string;
  @Field(integer()) number!: number;
  @Field(string) title!: string;
  @Field(nullable(string), 'Its page on GitHub.') url!: string | null;
}

export function githubLinkView(link: GithubLink): GithubLinkView {
  const { id, taskId, item, synced, createdAt, updatedAt } = link;
  const title = synced?.title ?? '';
  return { id, taskId: taskId as string, ...originOf(item), title, createdAt, updatedAt };
}
