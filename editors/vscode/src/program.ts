// Finds the lintmux program.

import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

const IS_WINDOWS = process.platform === "win32";

/**
 * The program's absolute path. It is never left to the system's search, which on Windows, or with
 * a relative entry in `PATH`, would look inside a workspace that is not trusted.
 */
export function findProgram(setting: string, trustedFolders: string[]): string | undefined {
  const name = setting.replace(/^~(?=[/\\])/, homedir) || "lintmux";
  const environments = trustedFolders.map((folder) =>
    path.join(folder, ".venv", IS_WINDOWS ? "Scripts" : "bin"),
  );
  const folders = path.basename(name) === name ? [...environments, ...usual()] : trustedFolders;
  const files = path.isAbsolute(name) ? [name] : folders.map((folder) => path.join(folder, name));
  return files.flatMap((file) => (IS_WINDOWS ? [`${file}.exe`, file] : [file])).find(isProgram);
}

/** An editor that was started from the desktop often lacks the last two in its `PATH`. */
function usual(): string[] {
  return [
    ...(process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder)),
    path.join(homedir(), ".cargo", "bin"),
    path.join(homedir(), ".local", "bin"),
  ];
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
