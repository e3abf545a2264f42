// Finds the doblock program to start.
//
// Students' folders often hold a `doblock.exe` of their own, and Windows looks for a bare name in
// the current folder first. So the answer is always an absolute path, and a workspace cannot
// supply it.

import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";

export interface SearchOptions {
  /** The setting `doblock.path`, which a workspace cannot set. */
  chosen: string;
  extensionFolder: string;
  /** The open folders. The first is the one that a relative `chosen` starts from. */
  workspaceFolders: string[];
  isTrusted: boolean;
  searchPath: string;
  isWindows: boolean;
}

/** The user's choice, or else the program inside the extension, or else one on the `PATH`. */
export function findProgram(options: SearchOptions): string | undefined {
  const { extensionFolder, workspaceFolders, isTrusted, isWindows } = options;
  const chosen = unquoted(options.chosen).replace(/^~(?=[\\/])/, () => os.homedir());
  const withEnding = (name: string): string =>
    isWindows && !/\.(exe|com)$/i.test(name) ? `${name}.exe` : name;
  if (chosen === "") {
    const name = withEnding("doblock");
    return bundled(path.join(extensionFolder, "bin", name)) ?? search(name, options);
  }
  if (chosen === path.basename(chosen)) {
    return search(withEnding(chosen), options);
  }
  if (path.isAbsolute(chosen)) {
    return [withEnding(chosen)].find(isProgram);
  }
  // A relative path names another program in each workspace.
  const folders = isTrusted ? workspaceFolders.slice(0, 1) : [];
  return folders.map((folder) => path.resolve(folder, withEnding(chosen))).find(isProgram);
}

function bundled(file: string): string | undefined {
  // A package made on Windows, or unpacked by some tools, loses the executable bit.
  if (!isProgram(file)) {
    attempt(() => {
      fs.chmodSync(file, 0o755);
    });
  }
  return [file].find(isProgram);
}

function search(name: string, { searchPath, workspaceFolders }: SearchOptions): string | undefined {
  return searchPath
    .split(path.delimiter)
    .map(unquoted)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name))
    .find((file) => isProgram(file) && !workspaceFolders.some((folder) => isInside(file, folder)));
}

/** Links are followed, both to the file's folder and from the file itself. */
function isInside(file: string, folder: string): boolean {
  const real = (name: string): string => attempt(() => fs.realpathSync.native(name)) ?? name;
  return [real(path.dirname(file)), real(file)].some((place) => {
    const route = path.relative(real(folder), place);
    return !path.isAbsolute(route) && route.split(path.sep)[0] !== "..";
  });
}

function isProgram(file: string): boolean {
  const isRunnable = attempt(() => {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  });
  return isRunnable === true;
}

/** Windows' "Copy as path" adds quotes, and its `PATH` may have them. */
function unquoted(text: string): string {
  return text.trim().replace(/^"(.*)"$/, "$1");
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
