// Runs the function body that each connection sends, and answers with its value as JSON.
const fs = require("node:fs");
const net = require("node:net");
const streams = require("node:stream/consumers");
const vscode = require("vscode");

const AsyncFunction = (async () => {}).constructor;

async function answer(socket) {
  const body = await streams.text(socket.iterator({ destroyOnReturn: false }));
  try {
    const run = new AsyncFunction("vscode", "editor", body);
    const value = await run(vscode, vscode.window.activeTextEditor);
    socket.end(JSON.stringify({ value: value ?? null }));
  } catch (error) {
    socket.end(JSON.stringify({ error: String(error) }));
  }
}

exports.activate = () => {
  fs.rmSync(process.env.PROBE_SOCKET, { force: true });
  net.createServer({ allowHalfOpen: true }, answer).listen(process.env.PROBE_SOCKET);
};
