// The entry point of `nest start`, which passes no command: it runs `hookwright serve`.
process.argv.splice(2, 0, 'serve');
await import('./cli/main.js');
