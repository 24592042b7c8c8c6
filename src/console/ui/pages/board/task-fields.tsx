import { useDirectory } from '../../api/directory.js';
import type { Task } from '../../api/types.js';
import { SelectField, TextField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';

export const PRIORITIES: Task['priority'][] = ['urgent', 'high', 'normal', 'low'];
export const STATUSES: Task['status'][] = [
  'backlog',
  'todo',
  'in_progress',
  'review',
  'blocked',
  'done',
  'cancelled',
];

export function TaskFields({ saved }: { saved?: Task }) {
  const members = useDirectory('/members');
  const projects = useDirectory('/projects');
  return (
    <>
      <TextField label="Title" name="title" initial={saved?.title} required />
      <TextField
        label="Description"
        name="description"
        initial={saved?.description}
        rows={4}
        hint="Markdown."
      />
      <div class="columns">
        <SelectField
          label="Priority"
          name="priority"
          options={PRIORITIES}
          initial={saved?.priority ?? 'normal'}
        />
        <SelectField
          label="Assignee"
          name="assigneeId"
          none="Nobody"
          options={members.options}
          initial={saved?.assigneeId}
        />
        <SelectField
          label="Project"
          name="projectId"
          none={saved ? undefined : 'The default project'}
          options={projects.options}
          initial={saved?.projectId}
        />
        <TextField
          label="Tags"
          name="tags"
          initial={saved?.tags.join(', ')}
          placeholder="ci, backend"
        />
      </div>
    </>
  );
}

export function taskBody(form: FormValues) {
  return {
    title: form.text('title'),
    description: form.optional('description') ?? null,
    priority: form.text<Task['priority']>('priority'),
    assigneeId: form.optional('assigneeId') ?? null,
    projectId: form.optional('projectId'),
    tags: form.list('tags'),
  };
}
