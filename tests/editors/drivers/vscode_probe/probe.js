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

// VS Code asks for its light bulb's actions after each move, and as its own extensions start. If it
// has the answer while it applies a picked action's edit, it forgets that action's command ("Actual
// command not found"). No setting stops these requests, and no event says that the last is past. It
// waits for every provider, though, so this one holds each such request until it is cancelled.
function provideCodeActions(_document, _range, { triggerKind, only }, token) {
  if (triggerKind === vscode.CodeActionTriggerKind.Automatic && !only) {
    return new Promise((resolve) => token.onCancellationRequested(() => resolve([])));
  }
  return [];
}

exports.activate = () => {
  vscode.languages.registerCodeActionsProvider("*", { provideCodeActions });
  fs.rmSync(process.env.PROBE_SOCKET, { force: true });
  net.createServer({ allowHalfOpen: true }, answer).listen(process.env.PROBE_SOCKET);
};
