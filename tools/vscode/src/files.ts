// Where the programs, the ROM and its sources are. Nothing here needs the editor.
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';

export const BUILD_FOLDER = 'build';

/** A fault that the user can mend; its message says how. */
export class Trouble extends Error {}

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return isFile(file);
  } catch {
    return false;
  }
}

/** The setting names the program, its folder or the kit's prefix. Empty, `searchPath` is tried. */
export function findNesinspect(setting: string, folder: string, searchPath: string): string {
  const name = process.platform === 'win32' ? 'nesinspect.exe' : 'nesinspect';
  if (setting === '' || setting === 'nesinspect') {
    // A relative entry would run whatever the opened folder happens to hold.
    const entries = searchPath.split(path.delimiter).filter((entry) => path.isAbsolute(entry));
    const found = entries.map((entry) => path.join(entry, name)).find(isProgram);
    if (found !== undefined) return found;
    throw new Trouble(
      'nesinspect is not on the PATH. Install mmc3kit, or give the place of nesinspect in the ' +
        'setting mmc3kit.nesinspect.',
    );
  }
  const expanded = setting
    .replace(/^~(?=[/\\])/, () => os.homedir())
    .replace('${workspaceFolder}', () => folder);
  const named = path.resolve(folder, expanded);
  const found = [named, path.join(named, name), path.join(named, 'bin', name)].find(isProgram);
  if (found !== undefined) return found;
  throw new Trouble(
    `There is no program at ${named}. Correct the setting mmc3kit.nesinspect, or clear it to use the PATH.`,
  );
}

/** The ROMs of the build folder, or else those at the top of the project. */
export function findRoms(folder: string): string[] {
  for (const place of [path.join(folder, BUILD_FOLDER), folder]) {
    const names = fs.existsSync(place) ? fs.readdirSync(place).sort() : [];
    const roms = names.filter((name) => /\.nes$/i.test(name)).map((name) => path.join(place, name));
    if (roms.length > 0) return roms;
  }
  return [];
}

/** The input script that is named like the ROM, as the starters have one. */
export function findInput(folder: string, rom: string): string | undefined {
  const name = `${path.parse(rom).name}.input`;
  return [path.join(folder, name), path.join(path.dirname(rom), name)].find(isFile);
}

/** A source file as a .dbg file names it, looked for where nesinspect looks. */
export function findSource(name: string, folder: string, rom: string): string | undefined {
  const beside = path.dirname(rom);
  return [folder, beside, path.join(beside, '..'), path.join(beside, '../..')]
    .map((start) => path.resolve(start, name))
    .find(isFile);
}

/** The commands that build the project, in order; none if it has no build that we know. */
export function buildCommands(folder: string): [string, ...string[]][] {
  if (isFile(path.join(folder, 'CMakeLists.txt'))) {
    const build: [string, ...string[]] = ['cmake', '--build', BUILD_FOLDER, '--parallel'];
    // A failed first run leaves a cache, but nothing to build with.
    const configured = isFile(path.join(folder, BUILD_FOLDER, 'cmake_install.cmake'));
    return configured ? [build] : [['cmake', '-B', BUILD_FOLDER], build];
  }
  return ['Makefile', 'makefile', 'GNUmakefile'].some((name) => isFile(path.join(folder, name)))
    ? [['make']]
    : [];
}
