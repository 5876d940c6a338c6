// What VS Code's settings and workspace trust mean to lintmux.
//
// Both settings can name programs, so package.json lists them as restricted: VS Code ignores a
// workspace's own values until the workspace is trusted.

import { workspace } from "vscode";

export function programSetting(): string {
  const value = workspace.getConfiguration("lintmux").get<unknown>("path");
  return typeof value === "string" ? value : "";
}

export function trustedFolders(): string[] {
  const folders = workspace.isTrusted ? (workspace.workspaceFolders ?? []) : [];
  return folders.filter(({ uri }) => uri.scheme === "file").map(({ uri }) => uri.fsPath);
}

export function serverSettings(): Record<string, unknown> {
  const own = workspace.getConfiguration("lintmux").get<Record<string, unknown> | null>("settings");
  return { ...own, trusted: [own?.trusted ?? [], trustedFolders().map(literalGlob)].flat() };
}

/** A folder named `*` must not make its neighbours trusted. */
function literalGlob(folder: string): string {
  const special = process.platform === "win32" ? /[[\]{}]/g : /[*?[\]{}\\]/g;
  return folder.replace(special, "[$&]");
}
