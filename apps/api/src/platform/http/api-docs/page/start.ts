declare function SwaggerUIBundle(options: object): void;

// Without `validatorUrl: null` the page would call a validator on the internet.
SwaggerUIBundle({
  url: '/api/openapi.json',
  dom_id: '#reference',
  validatorUrl: null,
  filter: true,
  tagsSorter: 'alpha',
  defaultModelsExpandDepth: -1,
});
