import { string, text } from '../http/field-kinds.js';
import { Field } from '../http/field.js';
import { RecordView } from '../http/record-view.js';

export class WorkspaceDto {
  @Field(text({ max: 255 })) name!: string;
}

export class WorkspaceView extends RecordView {
  @Field(string) name!: string;
}
