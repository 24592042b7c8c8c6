// An invoicing application that offers webhooks to its customers, with two calls to Hookwright.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';

const { HOOKWRIGHT_URL = 'http://127.0.0.1:3000', HOOKWRIGHT_TOKEN, PORT = 5000 } = process.env;
if (!HOOKWRIGHT_TOKEN) throw new Error('Set HOOKWRIGHT_TOKEN');

const HOME_PAGE = `<!doctype html>
<html lang="en">
  <title>Invoices</title>
  <link rel="icon" href="data:," />
  <h1>Invoices</h1>
  <form method="post" action="/payments"><button>Pay an invoice</button></form>
  <p><a href="/settings/webhooks">Webhook settings</a></p>
</html>`;

const routes = {
  'GET /': (_customerId, response) => {
    response.writeHead(200, { 'content-type': 'text/html' }).end(HOME_PAGE);
  },

  // The first call: publish what happened, and say whose it is.
  'POST /payments': async (customerId, response) => {
    const data = { invoiceId: randomUUID(), amount: 84.5, currency: 'EUR' };
    await hookwright('/events', { type: 'invoice.paid', tenantId: customerId, data });
    response.writeHead(303, { location: '/' }).end();
  },

  // The second call: create a link to the customer's portal, and send them there.
  'GET /settings/webhooks': async (customerId, response) => {
    const { url } = await hookwright(`/tenants/${encodeURIComponent(customerId)}/portal-links`, {});
    response.writeHead(303, { location: url }).end();
  },
};

/** Put your own login here. Never take the id from the URL: it decides whose portal opens. */
function signedInCustomer(_request) {
  return 'acme';
}

async function hookwright(path, body) {
  const response = await fetch(`${HOOKWRIGHT_URL}/api/v1${path}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${HOOKWRIGHT_TOKEN}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  const result = await response.json();
  if (!response.ok) throw new Error(`POST ${path}: ${result.message}`);
  return result;
}

const server = createServer(async (request, response) => {
  const route = routes[`${request.method} ${request.url}`];
  if (!route) return response.writeHead(404).end();
  try {
    await route(signedInCustomer(request), response);
  } catch (error) {
    console.error(error);
    response.writeHead(502).end('Webhooks are unavailable. Try again later.');
  }
});
server.listen(PORT, '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
