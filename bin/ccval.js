#!/usr/bin/env node
const launcher = `${__dirname}/../dist/launch.js`;

// Node 18 runs most of ccval, so it is not refused. An older one fails in ways that would look like the user's mistake.
if (Number.parseInt(process.versions.node, 10) < 18) {
  console.error(`ccval: it needs Node 20 or later, but ${process.execPath} is Node ${process.versions.node}`);
  console.error('  hint: upgrade that Node, or put a later one first on PATH');
  process.exitCode = 70;
} else if (require('node:fs').existsSync(launcher)) {
  require(launcher).launch(process.argv.slice(2));
} else {
  console.error(
    'ccval: this copy has not been built\n  hint: run "npm ci" in its checkout; under Bun, run "bun pm trust ccval"',
  );
  process.exitCode = 70;
}
