#!/usr/bin/env node
const launcher = `${__dirname}/../dist/launch.js`;

if (require('node:fs').existsSync(launcher)) {
  require(launcher).launch(process.argv.slice(2));
} else {
  console.error(
    'ccval: this copy has not been built\n  hint: run "npm ci" in its checkout; under Bun, run "bun pm trust ccval"',
  );
  process.exitCode = 70;
}
