// "Try it out" calls the service where this page came from, which may be behind a path prefix.
const servers = [{ url: new URL(".", location.href).href.replace(/\/$/, "") }];
fetch("openapi.json")
  .then((response) => response.json())
  // Without validatorUrl: null, Swagger UI would send the contract's address to an online validator.
  .then((contract) =>
    SwaggerUIBundle({ spec: { ...contract, servers }, dom_id: "#docs", validatorUrl: null, defaultModelsExpandDepth: 0 }),
  );
