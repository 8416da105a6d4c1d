// Runs po-sync's command line again and again in one process, which spares the tests hundreds of starts of Node.
// A request is a line of JSON on one FIFO; the answer, the exit code, goes to the other.
const { closeSync, openSync, readSync, writeSync } = require('node:fs');
const { dispatch } = require('../../bin/dispatch.js');

const [requests, answers] = [openSync(process.argv[2], 'r'), openSync(process.argv[3], 'w')];
process.exit = () => {};

async function serve() {
  const buffer = Buffer.alloc(1 << 20);
  for (;;) {
    let size = 0;
    do {
      const read = readSync(requests, buffer, size, buffer.length - size);
      if (read === 0) return;
      size += read;
    } while (buffer[size - 1] !== 0x0a);
    const { args, cwd, env, outputs } = JSON.parse(buffer.toString('utf8', 0, size));
    process.chdir(cwd);
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, env);
    // A new descriptor takes the lowest free number.
    for (const [index, path] of outputs.entries()) {
      closeSync(index + 1);
      openSync(path, 'w');
    }
    process.exitCode = 0;
    await dispatch(args, (name) => require(`../../dist/${name}.js`));
    writeSync(answers, String(process.exitCode));
  }
}

serve();
