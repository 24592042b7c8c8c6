import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { VERSION } from '../platform/config/version.js';

const INTRODUCTION = `A self-hosted webhook hub.

Call \`POST /api/v1/auth/login\`, then paste its \`accessToken\` under **Authorize**.`;

/** Operation ids are public, so a controller that is renamed keeps the prefix it was released with. */
const RELEASED_PREFIXES = new Map([['TestDeliveriesController', 'Trials']]);

export function openApiDocument(app: INestApplication): OpenAPIObject {
  const base = new DocumentBuilder()
    .setTitle('Hookwright')
    .setDescription(INTRODUCTION)
    .setVersion(VERSION)
    .addBearerAuth()
    .build();
  return SwaggerModule.createDocument(app, base, {
    operationIdFactory: (controller, method) =>
      `${RELEASED_PREFIXES.get(controller) ?? controller.replace(/Controller$/, '')}_${method}`,
  });
}

/** Swagger UI at /docs and the document at /docs-json, built when first asked for. */
export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => openApiDocument(app), {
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
