import type { Proposal } from '../../api/types.js';
import { SelectField, TextField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';

export const RULES: Record<Proposal['votingRule'], string> = {
  simple_majority: 'Simple majority',
  absolute_majority: 'Two thirds',
  consensus: 'Consensus (80%)',
};

export function ProposalFields({ saved }: { saved?: Proposal }) {
  return (
    <>
      <TextField label="Title" name="title" initial={saved?.title} required />
      <TextField label="Content" name="content" initial={saved?.content} rows={6} required />
      <SelectField
        label="Rule"
        name="votingRule"
        none={saved ? undefined : "The workspace's default"}
        options={Object.entries(RULES)}
        initial={saved?.votingRule}
      />
    </>
  );
}

export function proposalBody(form: FormValues) {
  return {
    title: form.text('title'),
    content: form.text('content'),
    votingRule: form.optional<Proposal['votingRule']>('votingRule'),
  };
}
