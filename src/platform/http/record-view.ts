import { time, uuid } from './field-kinds.js';
import { Field } from './field.js';

/** The fields that every stored resource shows. */
export class RecordView {
  @Field(uuid) id!: string;
  @Field(time) createdAt!: Date;
  @Field(time) updatedAt!: Date;
}
