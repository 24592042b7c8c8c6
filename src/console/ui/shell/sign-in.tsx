import { signIn } from '../api/session.js';
import { TextField } from '../components/fields.js';
import type { FormValues } from '../components/form-values.js';
import { Form } from '../components/form.js';
import { Brand } from './brand.js';

export function SignIn() {
  const submit = (form: FormValues) =>
    signIn({ email: form.text('email'), password: form.text('password') });
  return (
    <main class="sign-in">
      <Brand />
      <div class="card stack">
        <h1>Sign in</h1>
        <Form submit="Sign in" onSubmit={submit}>
          <TextField label="Email" name="email" type="email" autocomplete="username" required />
          <TextField
            label="Password"
            name="password"
            type="password"
            autocomplete="current-password"
            required
          />
        </Form>
      </div>
      <small>
        The first admin's password is printed on the first start. If it is lost, run{' '}
        <code>hookwright reset-password</code>.
      </small>
    </main>
  );
}
