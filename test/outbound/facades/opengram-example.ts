/** The example in Opengram's documentation, which must load as it stands. */
export const EXAMPLE = `{
"hooks": [
{
"url": "https://api.example.com/opengram/webhook",
"events": ["message.created", "request.resolved"],
"signingSecret": "whsec_your_secret_here",
"headers": {
"X-Custom-Header": "my-value"
},
"timeoutMs": 10000,
"maxRetries": 5
}
]
}`;
