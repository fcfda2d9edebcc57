// What the action's steps share. They are plain JavaScript, as they run before any package is installed.
const { appendFileSync } = require('node:fs');

/** The exit codes, which are the same as ccval's. */
const EXIT = { usage: 4, io: 5, git: 6 };

class Failure extends Error {
  /** @param {keyof typeof EXIT} kind @param {string} message */
  constructor(kind, message) {
    super(message);
    this.kind = kind;
  }
}

/** @type {(name: string) => string} */
function variable(name) {
  const value = process.env[name];
  if (value) return value;
  throw new Failure('usage', `${name} is not set; the action runs only in a workflow`);
}

/**
 * Sets an output of the step. The value must be one line.
 * @type {(name: string, value: string) => void}
 */
function setOutput(name, value) {
  appendFileSync(variable('GITHUB_OUTPUT'), `${name}=${value}\n`);
}

/**
 * Runs a step, which returns its exit code. An error that the step throws is printed as a GitHub annotation.
 * @type {(step: () => number) => void}
 */
function runStep(step) {
  try {
    if (Number.parseInt(process.versions.node, 10) < 18) {
      const found = `this job's is Node ${process.versions.node}, at ${process.execPath}`;
      throw new Failure(
        'usage',
        `ccval needs Node 20 or later, but ${found}. Run actions/setup-node before this step.`,
      );
    }
    process.exitCode = step();
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    console.log(`::error title=ccval::${message.trim().replace(/[%\r\n]/g, encodeURIComponent)}`);
    process.exitCode = EXIT[error instanceof Failure ? error.kind : 'io'];
  }
}

module.exports = { Failure, runStep, setOutput, variable };
