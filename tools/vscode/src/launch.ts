// What happens between F5 and the adapter's start.
import * as path from 'node:path';
import * as vscode from 'vscode';

import { BUILD_TASK, canBuild } from './build';
import { BUILD_FOLDER, Trouble, findRoms } from './files';
import { Game } from './findings';
import { nesinspectFor } from './settings';

export const DEBUG_TYPE = 'nesinspect';

interface Launch extends vscode.DebugConfiguration {
  program?: string;
  input?: string;
  ignore?: string[];
  cwd?: string;
}

/** Shows a Trouble as a message, and then gives nothing. */
export async function showingTrouble<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Trouble)) throw error;
    const setting = /mmc3kit\.\w+/.exec(error.message)?.[0];
    void vscode.window
      .showErrorMessage(error.message, ...(setting ? ['Open the Setting'] : []))
      .then((chosen) => {
        if (chosen !== undefined)
          void vscode.commands.executeCommand('workbench.action.openSettings', setting);
      });
    return undefined;
  }
}

/** Asks if there are several, and gives nothing if the user picks none. */
export async function chooseRom(folder: string): Promise<string | undefined> {
  const roms = findRoms(folder);
  if (roms.length === 0) {
    throw new Trouble(
      `There is no .nes file in ${path.join(folder, BUILD_FOLDER)}. Name the ROM as "program" in launch.json.`,
    );
  }
  if (roms.length === 1) return roms[0];
  const choices = roms.map((rom) => ({ label: path.basename(rom), rom }));
  return (await vscode.window.showQuickPick(choices, { placeHolder: 'Which ROM?' }))?.rom;
}

function folderOf(workspace: vscode.WorkspaceFolder | undefined, launch: Launch): string {
  return workspace?.uri.fsPath ?? launch.cwd ?? path.dirname(launch.program ?? '.');
}

export function gameOf(session: vscode.DebugSession): Game {
  const launch: Launch = session.configuration;
  const folder = folderOf(session.workspaceFolder, launch);
  const resolve = (name: string) => path.resolve(launch.cwd ?? folder, name);
  const input = launch.input ? resolve(launch.input) : undefined;
  return { folder, rom: resolve(launch.program ?? ''), input, ignore: launch.ignore };
}

export const configurations: vscode.DebugConfigurationProvider = {
  // Before the build. With no launch.json, the configuration is empty.
  resolveDebugConfiguration: (workspace, launch: Launch) =>
    showingTrouble(() => {
      if (workspace === undefined && launch.program === undefined) {
        throw new Trouble("Open the game's folder first, with File > Open Folder.");
      }
      nesinspectFor(folderOf(workspace, launch));
      if (launch.request) return launch;
      const preLaunchTask = workspace !== undefined && canBuild(workspace) ? BUILD_TASK : undefined;
      return { ...launch, type: DEBUG_TYPE, request: 'launch', name: 'Play', preLaunchTask };
    }),

  // After the build, when the ROM is there to be found.
  resolveDebugConfigurationWithSubstitutedVariables: (workspace, launch: Launch) =>
    showingTrouble(async () => {
      const folder = folderOf(workspace, launch);
      const program = launch.program ?? (await chooseRom(folder));
      return program === undefined
        ? undefined
        : { ...launch, program, cwd: path.resolve(folder, launch.cwd ?? '.') };
    }),
};

export const adapters: vscode.DebugAdapterDescriptorFactory = {
  createDebugAdapterDescriptor(session) {
    const { folder } = gameOf(session);
    return new vscode.DebugAdapterExecutable(nesinspectFor(folder), ['dap'], { cwd: folder });
  },
};
