// The page at /docs loads this from its WebJar.
declare function SwaggerUIBundle(options: object): unknown;
