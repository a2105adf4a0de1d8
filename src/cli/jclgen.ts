import { EXIT } from './context.js';
import { run } from './program.js';

for (const stream of [process.stdout, process.stderr]) {
  // A reader that has gone, as after `| head`, is no failure, and the command's work goes on to its end.
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.exitCode = EXIT.badInput;
    if (stream === process.stdout) process.stderr.write(`jclgen: cannot write the output: ${error.message}\n`);
  });
}

// A write past the file size limit fails, and is reported. The locks' library would turn its signal into a kill.
process.on('SIGXFSZ', () => undefined);

const terminal = {
  get stdin() {
    return process.stdin;
  },
  stdout: process.stdout,
  stderr: process.stderr,
  env: process.env,
  cwd: process.cwd(),
};

run(process.argv.slice(2), terminal).then(
  (status) => {
    process.exitCode ||= status;
  },
  (error: unknown) => {
    const part = process.env.JCLGEN_DEBUG ? 'stack' : 'message';
    const detail = error instanceof Error ? error[part] : String(error);
    process.stderr.write(`jclgen: internal error: ${detail}\nSet JCLGEN_DEBUG=1 to see where it arose.\n`);
    process.exitCode = EXIT.badInput;
  },
);
