import { useCaller, useCan } from '../../api/caller.js';
import { api } from '../../api/client.js';
import { useAgentOptions, useDirectory } from '../../api/directory.js';
import { useAll } from '../../api/queries.js';
import type { Schemas, Scope } from '../../api/types.js';
import { Tags } from '../../components/badge.js';
import { Copyable, ShownOnce } from '../../components/copy.js';
import { DialogButton } from '../../components/dialog.js';
import { CheckField, SelectField, TextField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';
import { Empty } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { Table } from '../../components/table.js';
import { Time } from '../../components/time.js';

export function TokensPage() {
  const members = useDirectory('/members');
  return (
    <Page
      title="API tokens"
      lead="A token lets a program act as a member, within the scopes that you give it."
      actions={<NewToken />}
    >
      <Table
        label="API tokens"
        query={useAll('/api-tokens')}
        columns={[
          { title: 'Name', kind: 'main', cell: ({ name }) => name },
          { title: 'Acts as', kind: 'name', cell: ({ memberId }) => members.nameOf(memberId) },
          { title: 'Scopes', kind: 'text', cell: ({ scopes }) => <Tags names={scopes} max={3} /> },
          { title: 'Created', kind: 'minor', cell: ({ createdAt }) => <Time of={createdAt} /> },
          { title: 'Expires', kind: 'minor', cell: ({ expiresAt }) => <Time of={expiresAt} /> },
          { title: 'Actions', kind: 'actions', cell: (token) => <Revoke {...token} /> },
        ]}
        empty={
          <Empty icon="key" title="No API tokens yet">
            An application that publishes events needs one with <code>events:publish</code>.
          </Empty>
        }
      />
    </Page>
  );
}

function NewToken() {
  const { scopes } = useCaller();
  const agents = useAgentOptions();
  const create = async (form: FormValues) => {
    const body = {
      name: form.text('name'),
      scopes: form.list<Scope>('scopes'),
      expiresAt: form.time('expiresAt'),
      memberId: form.optional('memberId'),
    };
    const { token } = await api.post('/api-tokens', { body });
    return (
      <>
        <ShownOnce />
        <Copyable label="Token" value={token} />
      </>
    );
  };
  return (
    <DialogButton
      label="New token"
      icon="plus"
      variant="primary"
      scope="tokens:manage"
      title="New API token"
      submit="Create token"
      onSubmit={create}
    >
      <TextField label="Name" name="name" required />
      <div class="columns">
        {useCan('members:manage') && (
          <SelectField label="Acts as" name="memberId" none="You" options={agents} />
        )}
        <TextField
          label="Expires"
          name="expiresAt"
          type="datetime-local"
          hint="Never, if left empty."
        />
      </div>
      <fieldset>
        <legend>Scopes</legend>
        <div class="check-list">
          {scopes.map((scope) => (
            <CheckField key={scope} label={scope} name="scopes" value={scope} />
          ))}
        </div>
      </fieldset>
    </DialogButton>
  );
}

function Revoke({ id, name }: Schemas['ApiTokenView']) {
  const revoke = () => api.delete('/api-tokens/{id}', { path: { id } });
  return (
    <DialogButton
      label="Revoke"
      variant="quiet"
      scope="tokens:manage"
      title={`Revoke ${name}?`}
      submit="Revoke"
      danger
      done="Revoked"
      onSubmit={revoke}
    >
      <p>Requests that use it, or any token that it created, are rejected from now on.</p>
    </DialogButton>
  );
}
