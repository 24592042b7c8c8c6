import { setTimeout as sleep } from 'node:timers/promises';
import { stringifyJson } from '../../dist/platform/json/json.js';

/** Calls the API with one token. A response other than 2xx throws, with its `status` and `body`. */
export class Api {
  constructor(url, token) {
    Object.assign(this, { url, token });
  }

  get = (path) => this.send('GET', path);
  post = (path, body, headers) => this.send('POST', path, body, headers);
  put = (path, body) => this.send('PUT', path, body);
  patch = (path, body) => this.send('PATCH', path, body);

  async send(method, path, body, headers) {
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      body: body && stringifyJson(body),
      headers: {
        'content-type': 'application/json',
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...headers,
      },
    });
    const result = await response.json();
    if (response.ok) return result;
    const error = new Error(`${method} ${path}: ${result.message}`);
    throw Object.assign(error, { status: response.status, body: result });
  }
}

/** The API with a token that outlasts the clock's jumps, as a session would not. */
export async function signIn(url, credentials, name = 'Demo script') {
  const { accessToken } = await new Api(url).post('/auth/login', credentials);
  const session = new Api(url, accessToken);
  const { scopes } = await session.get('/auth/me');
  return new Api(url, (await session.post('/api-tokens', { name, scopes })).token);
}

/** The error that a call which should be refused gets. */
export async function refusal(status, call) {
  const error = await call.then(
    () => new Error(`Expected a ${status}, but the call succeeded`),
    (error) => error,
  );
  if (error.status !== status) throw error;
  return error.body;
}

/** Repeats `look` until it returns something, and returns that. */
export async function until(what, look) {
  const deadline = performance.now() + 60_000;
  while (performance.now() < deadline) {
    const found = await look();
    if (found) return found;
    await sleep(25);
  }
  throw new Error(`Gave up waiting for ${what}`);
}
