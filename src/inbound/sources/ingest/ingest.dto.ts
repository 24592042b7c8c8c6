import { flag, uuid } from '../../../platform/http/field-kinds.js';
import { Field } from '../../../platform/http/field.js';

export class IngestedView {
  @Field(uuid, 'The event.') id!: string;
  @Field(flag, 'Whether an earlier request with the same provider id created it.')
  duplicate!: boolean;
}
