// Runs the server, and starts it again when what it was started with changes.

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { commands, type ExtensionContext, type LogOutputChannel, window, workspace } from "vscode";
import { LanguageClient, RevealOutputChannelOn, State } from "vscode-languageclient/node";

import { findProgram } from "./program";
import { programSetting, serverSettings, trustedFolders } from "./settings";

let client: LanguageClient | undefined;
/** Starts and stops wait in line here, so that two servers never run at once. */
let lastChange = Promise.resolve();

export async function activate(context: ExtensionContext): Promise<void> {
  const log = window.createOutputChannel("lintmux", { log: true });
  const restart = () => {
    lastChange = lastChange
      .then(stop)
      .then(() => start(log))
      .catch((error: unknown) => {
        log.error(String(error));
      });
    return lastChange;
  };
  context.subscriptions.push(
    log,
    commands.registerCommand("lintmux.restart", restart),
    commands.registerCommand("lintmux.doctor", doctor),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => {
      if (["lintmux.path", "lintmux.settings"].some((key) => change.affectsConfiguration(key))) {
        void restart();
      }
    }),
  );
  await restart();
}

export function deactivate(): Promise<void> {
  return lastChange.then(stop);
}

async function start(log: LogOutputChannel): Promise<void> {
  const command = programOrAdvice();
  if (command === undefined) {
    return;
  }
  client = new LanguageClient(
    "lintmux",
    "lintmux",
    { command, options: { cwd: homedir() } },
    {
      documentSelector: [{ scheme: "file" }, { scheme: "untitled" }, { notebook: "jupyter-notebook" }],
      initializationOptions: { lintmux: serverSettings() },
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    },
  );
  client.onDidChangeState(({ newState }) =>
    commands.executeCommand("setContext", "lintmux.isRunning", newState === State.Running),
  );
  await client.start();
}

async function stop(): Promise<void> {
  const old = client;
  client = undefined;
  // A server that has crashed or hangs cannot be stopped politely, and the client then kills it.
  await old?.dispose().catch(() => undefined);
}

async function doctor(): Promise<void> {
  const command = programOrAdvice();
  if (command === undefined) {
    return;
  }
  const document = window.activeTextEditor?.document;
  const file =
    document?.uri.scheme === "file" ? ["--language", document.languageId, document.fileName] : [];
  const folder = document && workspace.getWorkspaceFolder(document.uri);
  const cwd = (folder ?? workspace.workspaceFolders?.[0])?.uri.fsPath ?? homedir();
  const settings = JSON.stringify({ lintmux: serverSettings() });
  const content = await new Promise<string>((resolve) => {
    // It exits with an error when it finds something wrong, which is when its report matters most.
    execFile(command, ["doctor", "--settings", settings, ...file], { cwd }, (error, stdout, stderr) => {
      resolve(stdout + stderr || (error?.message ?? ""));
    });
  });
  await window.showTextDocument(await workspace.openTextDocument({ content }));
}

function programOrAdvice(): string | undefined {
  const setting = programSetting();
  const program = findProgram(setting, trustedFolders());
  if (program === undefined) {
    void advise(setting);
  }
  return program;
}

async function advise(setting: string): Promise<void> {
  const message = setting
    ? `The setting lintmux.path is "${setting}", which is not a program.`
    : "The lintmux program was not found. Install it with `cargo install --locked --path " +
      "crates/lintmux` in a checkout of lintmux, or say where it is in the setting lintmux.path.";
  const choice = await window.showErrorMessage(message, "Open Settings", "Try Again");
  if (choice === "Open Settings") {
    await commands.executeCommand("workbench.action.openSettings", "lintmux.path");
  } else if (choice === "Try Again") {
    await commands.executeCommand("lintmux.restart");
  }
}
