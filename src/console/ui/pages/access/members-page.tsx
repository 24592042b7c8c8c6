import { useAll } from '../../api/queries.js';
import { Page } from '../../components/page.js';
import { Table, TwoLines } from '../../components/table.js';
import { Time } from '../../components/time.js';
import { sentence } from '../../text/wording.js';
import { AddMember, MemberActions } from './member-actions.js';

export function MembersPage() {
  return (
    <Page title="Members" lead="The people and agents of this workspace." actions={<AddMember />}>
      <Table
        label="Members"
        query={useAll('/members')}
        columns={[
          {
            title: 'Name',
            kind: 'main',
            cell: ({ name, email, agentType }) => (
              <TwoLines first={name} second={email ?? agentType} />
            ),
          },
          { title: 'Kind', cell: ({ entityType }) => (entityType === 'bot' ? 'Agent' : 'Person') },
          { title: 'Role', cell: ({ role }) => sentence(role) },
          { title: 'Vote weight', kind: 'minor', cell: ({ voteWeight }) => voteWeight },
          { title: 'Joined', kind: 'minor', cell: ({ createdAt }) => <Time of={createdAt} /> },
          { title: 'Actions', kind: 'actions', cell: (member) => <MemberActions {...member} /> },
        ]}
      />
    </Page>
  );
}
