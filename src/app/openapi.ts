import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { VERSION } from '../platform/config/version.js';
import { addCommonErrors } from './openapi/common-errors.js';
import { addNullToEnums } from './openapi/document.js';
import { addOutgoingRequests, OUTGOING_MODELS } from './openapi/outgoing-requests.js';
import { addRequestExamples } from './openapi/request-examples.js';

const INTRODUCTION = `A self-hosted webhook hub.

Call \`POST /api/v1/auth/login\`, then paste its \`accessToken\` under **Authorize**. Where an
example has an id of all zeros, put one of your own.

What Hookwright sends to receivers is under **Callbacks** of \`POST /api/v1/webhooks\`.`;

/** Operation ids are public, so a controller that is renamed keeps the prefix it was released with. */
const RELEASED_PREFIXES = new Map([['TestDeliveriesController', 'Trials']]);

export function openApiDocument(app: INestApplication): OpenAPIObject {
  const base = new DocumentBuilder()
    .setTitle('Hookwright')
    .setDescription(INTRODUCTION)
    .setVersion(VERSION)
    .setLicense('MIT', 'https://opensource.org/license/mit')
    .addServer('/')
    .addBearerAuth()
    .build();
  const document = SwaggerModule.createDocument(app, base, {
    extraModels: OUTGOING_MODELS,
    operationIdFactory: (controller, method) =>
      `${RELEASED_PREFIXES.get(controller) ?? controller.replace(/Controller$/, '')}_${method}`,
  });
  addCommonErrors(document);
  addRequestExamples(document);
  addOutgoingRequests(document);
  addNullToEnums(document);
  // A route is public unless it says otherwise.
  return { ...document, security: [] };
}

/** Swagger UI at /docs and the document at /docs-json, built when first asked for. */
export function serveOpenApi(app: INestApplication, basePath: string): void {
  const servers = [{ url: basePath || '/' }];
  SwaggerModule.setup('docs', app, () => ({ ...openApiDocument(app), servers }), {
    customSiteTitle: 'Hookwright API',
    swaggerOptions: {
      // By default the page sends its document's address to a validator on another host.
      validatorUrl: null,
      tagsSorter: 'alpha',
      // Closed, the tags read as a table of contents.
      docExpansion: 'none',
    },
  });
}
