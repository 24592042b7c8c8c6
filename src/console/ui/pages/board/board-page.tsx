import { useState } from 'preact/hooks';
import { api } from '../../api/client.js';
import { useDirectory } from '../../api/directory.js';
import { SLOWLY, useGet } from '../../api/queries.js';
import type { Task } from '../../api/types.js';
import { Status, Tags, toneOf } from '../../components/badge.js';
import { Button } from '../../components/button.js';
import { DialogButton } from '../../components/dialog.js';
import { SearchFilter, Segments, SelectFilter, useParameter } from '../../components/filters.js';
import { Loaded } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { sentence } from '../../text/wording.js';
import { STATUSES, taskBody, TaskFields } from './task-fields.js';

const FIRST_CARDS = 20;
const MAX_CARDS = 1000;

type NameOf = (id: string | null) => string | undefined;

export function BoardPage() {
  const members = useDirectory('/members');
  const projects = useDirectory('/projects');
  const [view] = useParameter('view');
  const statuses = STATUSES.filter((status) => (status === 'cancelled') === (view === 'cancelled'));
  return (
    <Page
      title="Board"
      lead="Tasks from every source. Each change here is an event."
      actions={
        <DialogButton
          label="New task"
          icon="plus"
          variant="primary"
          scope="tasks:write"
          title="New task"
          submit="Create task"
          done="Created"
          onSubmit={(form) => api.post('/tasks', { body: taskBody(form) })}
        >
          <TaskFields />
        </DialogButton>
      }
    >
      <div class="row">
        <Segments
          name="view"
          label="View"
          choices={[
            ['', 'Current'],
            ['cancelled', 'Cancelled'],
          ]}
        />
        <SelectFilter
          name="project"
          label="Project"
          none="All projects"
          options={projects.options}
        />
        <SelectFilter name="assignee" label="Assignee" none="Anyone" options={members.options} />
        <SearchFilter name="q" label="Search" />
      </div>
      <div class="board" role="group" aria-label="Columns" tabIndex={0}>
        {statuses.map((status) => (
          <Column key={status} status={status} nameOf={members.nameOf} />
        ))}
      </div>
    </Page>
  );
}

function Column({ status, nameOf }: { status: Task['status']; nameOf: NameOf }) {
  const [limit, setLimit] = useState(FIRST_CARDS);
  const [projectId] = useParameter('project');
  const [assigneeId] = useParameter('assignee');
  const [q] = useParameter('q');
  const query = { status: [status], projectId, assigneeId, q, limit };
  const tasks = useGet('/tasks', { query }, SLOWLY);
  const hasMore = tasks.data?.nextCursor;
  return (
    <section aria-label={sentence(status)}>
      <h2 class={`legend ${toneOf(status)}`}>
        {sentence(status)}
        <small>
          {tasks.data?.data.length}
          {hasMore && '+'}
        </small>
      </h2>
      <Loaded query={tasks}>
        {({ data }) => data.map((task) => <Card key={task.id} task={task} nameOf={nameOf} />)}
      </Loaded>
      {hasMore && limit < MAX_CARDS && (
        <Button
          label="Show more"
          variant="quiet"
          onClick={() => setLimit(Math.min(limit * 4, MAX_CARDS))}
        />
      )}
    </section>
  );
}

function Card({ task, nameOf }: { task: Task; nameOf: NameOf }) {
  return (
    <a class="card task-card" href={`/board/${task.id}`}>
      <span class="row">
        <small>{task.identifier}</small>
        {toneOf(task.priority) !== 'neutral' && <Status of={task.priority} />}
      </span>
      {task.title}
      {task.tags.length > 0 && <Tags names={task.tags} max={2} />}
      {task.assigneeId && <small>{nameOf(task.assigneeId)}</small>}
    </a>
  );
}
