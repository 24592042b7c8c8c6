import { request } from 'undici';

/**
 * Calls the API over HTTP. A path is under /api/v1 unless it is a whole URL. A string or Buffer
 * body goes as it is, anything else as JSON. Answers are `{ status, headers, text, body }`.
 */
export class Client {
  constructor(
    readonly origin,
    readonly token = undefined,
  ) {}

  async request(method, path, body = undefined, headers = {}) {
    const asIs = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    const response = await request(
      path.startsWith('http') ? path : `${this.origin}/api/v1${path}`,
      {
        method,
        body: asIs ? body : JSON.stringify(body),
        headers: {
          ...(body !== undefined && { 'content-type': 'application/json' }),
          ...(this.token && { authorization: `Bearer ${this.token}` }),
          ...headers,
        },
      },
    );
    const text = await response.body.text();
    const isJson = response.headers['content-type']?.includes('json');
    return {
      status: response.statusCode,
      headers: { ...response.headers },
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  }

  get(path, headers = {}) {
    return this.request('GET', path, undefined, headers);
  }

  post(path, body = undefined, headers = {}) {
    return this.request('POST', path, body, headers);
  }

  put(path, body = undefined, headers = {}) {
    return this.request('PUT', path, body, headers);
  }

  patch(path, body = undefined, headers = {}) {
    return this.request('PATCH', path, body, headers);
  }

  delete(path, headers = {}) {
    return this.request('DELETE', path, undefined, headers);
  }

  /** A POST that the test needs to succeed. Gives the answer's body. */
  async create(path, body = undefined) {
    return bodyOf(await this.post(path, body));
  }

  /** A GET that the test needs to succeed. Gives the answer's body. */
  async read(path) {
    return bodyOf(await this.get(path));
  }
}

function bodyOf({ status, text, body }) {
  if (status >= 300) throw new Error(`Expected success, got ${status}: ${text}`);
  return body;
}
