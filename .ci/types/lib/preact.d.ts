// The server maps lib/preact.js to its WebJar. This tells the type checker what is there.
export * from 'preact';
