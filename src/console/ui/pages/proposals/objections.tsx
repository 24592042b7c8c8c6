import { api } from '../../api/client.js';
import { useDirectory } from '../../api/directory.js';
import { SLOWLY, useAll } from '../../api/queries.js';
import type { Schemas } from '../../api/types.js';
import { Status } from '../../components/badge.js';
import { DialogButton } from '../../components/dialog.js';
import { TextField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';
import { Section } from '../../components/page.js';
import { sentence } from '../../text/wording.js';

/** A proposal's vetoes and appeals, if it has any. */
export function Objections({ id }: { id: string }) {
  const members = useDirectory('/members');
  const { data: vetoes = [] } = useAll('/proposals/{id}/vetoes', { path: { id } }, SLOWLY);
  const { data: appeals = [] } = useAll('/proposals/{id}/appeals', { path: { id } }, SLOWLY);
  if (vetoes.length + appeals.length === 0) return null;
  return (
    <Section title="Vetoes and appeals">
      <ol class="card entries">
        {vetoes.map(({ id, vetoerId, status, reason, escalation }) => (
          <li key={id}>
            <div class="row">
              <strong>Veto by {members.nameOf(vetoerId)}</strong> <Status of={status} />
            </div>
            <p class="prose">{reason}</p>
            {escalation && (
              <small>
                Escalated. Of {escalation.vetoerIds.length} vetoers, {escalation.overturnIds.length}{' '}
                voted to overturn and {escalation.upholdIds.length} to uphold. {escalation.reason}
              </small>
            )}
          </li>
        ))}
        {appeals.map((appeal) => (
          <li key={appeal.id}>
            <div class="row">
              <strong>Appeal by {members.nameOf(appeal.appellantId)}</strong>
              <Status of={appeal.status} />
              {appeal.status === 'pending' && <Review {...appeal} />}
            </div>
            <p class="prose">{appeal.reason}</p>
            {appeal.reviewNote && <small>{appeal.reviewNote}</small>}
          </li>
        ))}
      </ol>
    </Section>
  );
}

function Review({ id: appealId, proposalId: id }: Schemas['AppealView']) {
  return (['accept', 'reject'] as const).map((decision) => {
    const label = sentence(decision);
    const review = (form: FormValues) =>
      api.post(`/proposals/{id}/appeals/{appealId}/${decision}`, {
        path: { id, appealId },
        body: { note: form.optional('note') },
      });
    return (
      <DialogButton
        key={decision}
        label={label}
        variant="quiet"
        scope="governance:manage"
        title={`${label} the appeal`}
        submit={label}
        onSubmit={review}
      >
        <p>{decision === 'accept' ? 'A new round of voting begins.' : 'The decision stands.'}</p>
        <TextField label="Note" name="note" rows={3} />
      </DialogButton>
    );
  });
}
