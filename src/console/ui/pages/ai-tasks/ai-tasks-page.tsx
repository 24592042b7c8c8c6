import { useLocation } from 'preact-iso';
import { api } from '../../api/client.js';
import { useAgentOptions, useDirectory } from '../../api/directory.js';
import { LIVE, usePaged } from '../../api/queries.js';
import type { Schemas } from '../../api/types.js';
import { Status } from '../../components/badge.js';
import { DialogButton } from '../../components/dialog.js';
import { SelectField, TextField } from '../../components/fields.js';
import { LiveToggle, SelectFilter, useParameter } from '../../components/filters.js';
import type { FormValues } from '../../components/form-values.js';
import { Empty } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { Table, TwoLines } from '../../components/table.js';
import { Time } from '../../components/time.js';
import { sentence } from '../../text/wording.js';

type AiTask = Schemas['AiTaskView'];

const STATUSES: AiTask['status'][] = ['pending', 'processing', 'completed', 'failed', 'cancelled'];

export function AiTasksPage() {
  const members = useDirectory('/members');
  const [status] = useParameter<AiTask['status']>('status');
  const [botId] = useParameter('agent');
  return (
    <Page
      title="AI tasks"
      lead="Work that an agent was given, and how it went."
      actions={<NewAiTask />}
    >
      <div class="row">
        <SelectFilter name="agent" label="Agent" none="All agents" options={useAgentOptions()} />
        <SelectFilter name="status" label="Status" none="Any status" options={STATUSES} />
        <LiveToggle />
      </div>
      <Table<AiTask>
        label="AI tasks"
        query={usePaged('/ai-tasks', { query: { botId, status: status && [status] } }, LIVE)}
        href={({ id }) => `/ai-tasks/${id}`}
        columns={[
          { title: 'Status', cell: (task) => <Status of={task.status} /> },
          {
            title: 'Type',
            kind: 'main',
            cell: (task) => <TwoLines first={sentence(task.taskType)} second={subjectOf(task)} />,
          },
          { title: 'Agent', kind: 'name', cell: ({ botId }) => members.nameOf(botId) },
          {
            title: 'Last report',
            kind: 'text',
            cell: ({ errorMessage, progress }) => (
              <span class="muted">{errorMessage ?? progress?.message}</span>
            ),
          },
          {
            title: 'Attempt',
            kind: 'minor',
            cell: (task) => `${task.attempt} of ${task.maxAttempts}`,
          },
          { title: 'Created', cell: ({ createdAt }) => <Time of={createdAt} /> },
        ]}
        empty={
          <Empty icon="bot" title={status || botId ? 'No AI task matches' : 'No AI tasks yet'}>
            An agent gets one when it is assigned a task, is mentioned, or has a vote to cast. Add
            agents under <a href="/members">Members</a>.
          </Empty>
        }
      />
    </Page>
  );
}

function NewAiTask() {
  const { route } = useLocation();
  const create = async (form: FormValues) => {
    const body = {
      botId: form.text('botId'),
      taskType: form.text('taskType'),
      payload: form.json('payload'),
    };
    route(`/ai-tasks/${(await api.post('/ai-tasks', { body })).id}`);
  };
  return (
    <DialogButton
      label="New AI task"
      icon="plus"
      variant="primary"
      scope="ai-tasks:write"
      title="New AI task"
      submit="Create"
      onSubmit={create}
    >
      <div class="columns">
        <SelectField
          label="Agent"
          name="botId"
          none="Choose an agent"
          options={useAgentOptions()}
          required
        />
        <TextField label="Type" name="taskType" placeholder="summarise" required />
      </div>
      <TextField label="Payload" name="payload" hint="A JSON object for the agent." rows={5} mono />
    </DialogButton>
  );
}

/** The title of the task or proposal that Hookwright puts in the payloads of its own AI tasks. */
function subjectOf({ payload, referenceType }: AiTask): string | undefined {
  const subject = payload[referenceType ?? ''] as { title?: unknown } | null | undefined;
  return typeof subject?.title === 'string' ? subject.title : undefined;
}
