import { string, text } from '../platform/http/field-kinds.js';
import { Field } from '../platform/http/field.js';
import { RecordView } from '../platform/http/record-view.js';

export class WorkspaceDto {
  @Field(text({ max: 255 })) name!: string;
}

export class WorkspaceView extends RecordView {
  @Field(string) name!: string;
}
