import { useLocation } from 'preact-iso';
import { api } from '../../api/client.js';
import { DialogButton } from '../../components/dialog.js';
import { CheckField, SelectField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';
import { issuedSource } from './issued-url.js';
import type { Provider, Source } from './providers.js';
import { SecretField, sourceBody, SourceFields } from './source-fields.js';

interface Props {
  source: Source;
  provider: Provider;
}

const scope = 'inbound:manage';
const OVERLAPS = [
  ['86400', 'For a day'],
  ['3600', 'For an hour'],
  ['0', 'No longer'],
] as const;

export function SourceActions({ source, provider }: Props) {
  const { route } = useLocation();
  const path = { id: source.id };
  const edit = (form: FormValues) =>
    api.patch('/sources/{id}', {
      path,
      body: { ...sourceBody(form, provider), enabled: form.flag('enabled') },
    });
  const rotate = async (form: FormValues) => {
    const body = { overlapSeconds: form.number('overlapSeconds') };
    issuedSource.set(await api.post('/sources/{id}/rotate', { path, body }));
  };
  const remove = async () => {
    await api.delete('/sources/{id}', { path });
    route('/sources', true);
  };
  return (
    <>
      <DialogButton
        label="Edit"
        scope={scope}
        title={`Edit ${source.name}`}
        submit="Save"
        done="Saved"
        onSubmit={edit}
      >
        <SourceFields provider={provider} saved={source} />
        <CheckField label="Enabled" name="enabled" initial={source.enabled} />
      </DialogButton>
      {source.hasSecret && <SetSecret source={source} provider={provider} />}
      <DialogButton
        label="Replace URL"
        scope={scope}
        title={`Replace the URL of ${source.name}`}
        submit="Replace"
        onSubmit={rotate}
      >
        <p>You get a new URL, to enter at the provider.</p>
        <SelectField label="The old URL works" name="overlapSeconds" options={OVERLAPS} />
      </DialogButton>
      <DialogButton
        label="Delete"
        scope={scope}
        title={`Delete ${source.name}?`}
        submit="Delete"
        danger
        done="Deleted"
        onSubmit={remove}
      >
        <p>Its URL stops working. The events that it received are kept.</p>
      </DialogButton>
    </>
  );
}

export function SetSecret({ source, provider }: Props) {
  const label = source.hasSecret ? 'Replace secret' : 'Set secret';
  const save = (form: FormValues) =>
    api.patch('/sources/{id}', {
      path: { id: source.id },
      body: { secret: form.text('secret'), overlapSeconds: form.number('overlapSeconds') },
    });
  return (
    <DialogButton
      label={label}
      scope={scope}
      title={label}
      submit="Save"
      done="Saved"
      onSubmit={save}
    >
      <SecretField provider={provider} required />
      {source.hasSecret && (
        <SelectField label="The old secret is valid" name="overlapSeconds" options={OVERLAPS} />
      )}
    </DialogButton>
  );
}
