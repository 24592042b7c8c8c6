import { useCan } from '../../api/caller.js';
import { api } from '../../api/client.js';
import { SLOWLY, useAll } from '../../api/queries.js';
import { TextField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';
import { Form } from '../../components/form.js';
import { Loaded } from '../../components/loaded.js';
import { Markdown } from '../../components/markdown.js';
import { Section } from '../../components/page.js';
import { Time } from '../../components/time.js';

export function Comments({ taskId }: { taskId: string }) {
  const path = { id: taskId };
  const add = (form: FormValues) =>
    api.post('/tasks/{id}/comments', { path, body: { body: form.text('body') } });
  return (
    <Section title="Comments">
      <Loaded query={useAll('/tasks/{id}/comments', { path }, SLOWLY)}>
        {(comments) => (
          <ol class="card entries">
            {comments.length === 0 && <li class="muted">No comments yet.</li>}
            {comments
              .toSorted((a, b) => a.createdAt.localeCompare(b.createdAt))
              .map(({ id, authorName, createdAt, body }) => (
                <li key={id}>
                  <div class="row">
                    <strong>{authorName ?? 'Someone'}</strong>
                    <small>
                      <Time of={createdAt} />
                    </small>
                  </div>
                  <Markdown text={body} />
                </li>
              ))}
          </ol>
        )}
      </Loaded>
      {useCan('tasks:write') && (
        <Form submit="Comment" onSubmit={add} resets>
          <TextField
            label="Add a comment"
            name="body"
            hint="Markdown. Mention a member with @name."
            rows={2}
            required
          />
        </Form>
      )}
    </Section>
  );
}
