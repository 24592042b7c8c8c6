import { nullable, oneOf, string, text, time } from '../../../platform/http/field-kinds.js';
import { Field, Optional } from '../../../platform/http/field.js';

const AUTH_TYPES = ['oauth2'] as const;
const parameter = text({ max: 1024 });
const pem = (kibibytes: number) => nullable(text({ max: kibibytes * 1024 }));

export class WebhookAuthDto {
  @Field(oneOf(AUTH_TYPES), 'The client credentials grant.') type!: 'oauth2';
  @Field(text({ max: 2048 }), "The same rules apply as to the webhook's URL.") tokenUrl!: string;
  @Field(parameter) clientId!: string;
  @Field(text({ max: 4096 }), '`***` keeps the stored one.') clientSecret!: string;
  @Optional(nullable(parameter), 'Separated by spaces.') scope?: string | null;
  @Optional(nullable(parameter)) audience?: string | null;
}

export class WebhookTlsDto {
  @Optional(pem(16), 'The client certificate in PEM, followed by any intermediates.')
  cert?: string | null;
  @Optional(pem(8), 'Its private key in PEM, without a passphrase.') key?: string | null;
  @Optional(pem(32), 'The authorities to trust for this receiver, in place of the public ones.')
  ca?: string | null;
}

export class WebhookAuthView {
  @Field(oneOf(AUTH_TYPES)) type!: 'oauth2';
  @Field(string) tokenUrl!: string;
  @Field(string) clientId!: string;
  @Field(string, 'Masked.') clientSecret!: string;
  @Field(nullable(string)) scope!: string | null;
  @Field(nullable(string)) audience!: string | null;
}

export class WebhookTlsView {
  @Field(nullable(string), 'Masked.') cert!: string | null;
  @Field(nullable(string), 'Masked.') key!: string | null;
  @Field(nullable(string), 'Masked.') ca!: string | null;
  @Field(nullable(string), "The client certificate's subject.") subject!: string | null;
  @Field(nullable(time), 'When the client certificate expires.') expiresAt!: string | null;
}
