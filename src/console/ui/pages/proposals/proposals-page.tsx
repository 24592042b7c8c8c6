import { useLocation } from 'preact-iso';
import { api } from '../../api/client.js';
import { useDirectory } from '../../api/directory.js';
import { SLOWLY, usePaged } from '../../api/queries.js';
import type { Proposal } from '../../api/types.js';
import { Status } from '../../components/badge.js';
import { DialogButton } from '../../components/dialog.js';
import { Segments, useParameter } from '../../components/filters.js';
import type { FormValues } from '../../components/form-values.js';
import { Empty } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { Table, TwoLines } from '../../components/table.js';
import { Time } from '../../components/time.js';
import { proposalBody, ProposalFields, RULES } from './proposal-fields.js';
import { Tally } from './tally.js';
import { VotingRules } from './voting-rules.js';

const STAGES = [
  ['', 'All'],
  ['draft', 'Drafts'],
  ['open,voting,vetoed,escalated', 'In progress'],
  ['approved,rejected', 'Decided'],
] as const;

export function ProposalsPage() {
  const { route } = useLocation();
  const members = useDirectory('/members');
  const [stage] = useParameter('status');
  const status = stage?.split(',') as Proposal['status'][] | undefined;
  const draft = async (form: FormValues) => {
    const { id } = await api.post('/proposals', { body: proposalBody(form) });
    route(`/proposals/${id}`);
  };
  return (
    <Page
      title="Proposals"
      lead="Decisions that people and agents vote on."
      actions={
        <>
          <VotingRules />
          <DialogButton
            label="New proposal"
            icon="plus"
            variant="primary"
            scope="governance:write"
            title="New proposal"
            submit="Save draft"
            onSubmit={draft}
          >
            <ProposalFields />
          </DialogButton>
        </>
      }
    >
      <Segments name="status" label="Stage" choices={STAGES} />
      <Table<Proposal>
        label="Proposals"
        query={usePaged('/proposals', { query: { status } }, SLOWLY)}
        href={({ id }) => `/proposals/${id}`}
        columns={[
          { title: 'Status', cell: (proposal) => <Status of={proposal.status} /> },
          {
            title: 'Proposal',
            kind: 'main',
            cell: ({ title, authorId }) => (
              <TwoLines first={title} second={members.nameOf(authorId)} />
            ),
          },
          { title: 'Votes', kind: 'text', cell: ({ tally }) => tally && <Tally {...tally} /> },
          { title: 'Rule', kind: 'minor', cell: ({ votingRule }) => RULES[votingRule] },
          { title: 'Updated', cell: ({ updatedAt }) => <Time of={updatedAt} /> },
        ]}
        empty={
          <Empty icon="vote" title={stage ? 'No proposal matches' : 'No proposals yet'}>
            Draft one, submit it, and start the vote. Each step is an event.
          </Empty>
        }
      />
    </Page>
  );
}
