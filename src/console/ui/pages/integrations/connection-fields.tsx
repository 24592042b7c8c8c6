import type { ComponentChildren } from 'preact';
import { useDirectory } from '../../api/directory.js';
import { CheckField, SelectField, TextField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';
import type { Connection } from './connection-table.js';

/** The fields that every connection has, around those of its kind. */
export function ConnectionFields({
  saved,
  children,
}: {
  saved?: Connection;
  children: ComponentChildren;
}) {
  const projects = useDirectory('/projects');
  return (
    <>
      <div class="columns">
        <TextField label="Name" name="name" initial={saved?.name} required />
        <SelectField
          label="Project"
          name="projectId"
          none="The default project"
          options={projects.options}
          initial={saved?.projectId}
        />
      </div>
      {children}
      <CheckField label="Enabled" name="enabled" initial={saved?.enabled ?? true} />
    </>
  );
}

export function connectionBody(form: FormValues) {
  return {
    name: form.text('name'),
    projectId: form.optional('projectId') ?? null,
    enabled: form.flag('enabled'),
  };
}
