import { useLocation } from 'preact-iso';
import { useState } from 'preact/hooks';
import { api } from '../../api/client.js';
import { useGet } from '../../api/queries.js';
import { SelectField, TextField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';
import { Form } from '../../components/form.js';
import { Loaded } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { issuedSource } from './issued-url.js';
import type { Provider } from './providers.js';
import { SecretField, sourceBody, SourceFields } from './source-fields.js';

export function NewSourcePage() {
  return (
    <Page title="New source" back={['/sources', 'Sources']}>
      <Loaded query={useGet('/sources/providers')}>
        {({ data }) => <NewSourceForm providers={data} />}
      </Loaded>
    </Page>
  );
}

function NewSourceForm({ providers }: { providers: Provider[] }) {
  const { route } = useLocation();
  const [provider, setProvider] = useState(providers[0] as Provider);
  const create = async (form: FormValues) => {
    const source = await api.post('/sources', {
      body: {
        ...sourceBody(form, provider),
        provider: provider.name,
        secret: form.optional('secret'),
        tenantId: form.optional('tenantId'),
      },
    });
    issuedSource.set(source);
    route(`/sources/${source.id}`, true);
  };
  return (
    <div class="card padded reading-width">
      <Form submit="Create source" onSubmit={create}>
        <SelectField
          label="Provider"
          options={providers.map(({ name, label }) => [name, label] as const)}
          initial={provider.name}
          onChange={(chosen) =>
            setProvider(providers.find(({ name }) => name === chosen) ?? provider)
          }
        />
        <SourceFields provider={provider} />
        {provider.secretHelp && <SecretField provider={provider} />}
        <TextField
          label="Tenant"
          name="tenantId"
          hint="Leave it empty unless these events belong to one of your customers."
        />
      </Form>
    </div>
  );
}
