import { api } from '../../api/client.js';
import { useDirectory } from '../../api/directory.js';
import { DialogButton } from '../../components/dialog.js';
import { SearchFilter, Segments, SelectFilter, useParameter } from '../../components/filters.js';
import { Page } from '../../components/page.js';
import { Columns } from './columns.js';
import { STATUSES, taskBody, TaskFields } from './task-fields.js';

export function BoardPage() {
  const members = useDirectory('/members');
  const projects = useDirectory('/projects');
  const sprints = useDirectory('/sprints');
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
        {sprints.options.length > 0 && (
          <SelectFilter name="sprint" label="Sprint" none="Any sprint" options={sprints.options} />
        )}
        <SelectFilter name="assignee" label="Assignee" none="Anyone" options={members.options} />
        <SearchFilter name="q" label="Search" />
      </div>
      <Columns statuses={statuses} />
    </Page>
  );
}
