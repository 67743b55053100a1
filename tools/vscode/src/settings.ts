// The extension's settings, for one project.
import * as vscode from 'vscode';

import { findNesinspect } from './files';

function section(folder: string): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration('mmc3kit', vscode.Uri.file(folder));
}

/** Throws Trouble if there is none. */
export function nesinspectFor(folder: string): string {
  return findNesinspect(
    section(folder).get('nesinspect', '').trim(),
    folder,
    process.env.PATH ?? '',
  );
}

export function checksOnLaunch(folder: string): boolean {
  return section(folder).get('checkOnLaunch', true);
}

export function checkArgumentsFor(folder: string): string[] {
  return section(folder).get<unknown[]>('checkArguments', []).map(String);
}
