// Joins the parts to the editor. The debugging itself is all in `nesinspect dap`.
import * as vscode from 'vscode';

import { build, buildTasks, canBuild } from './build';
import { expressionAt } from './expressions';
import { Trouble } from './files';
import { Finding } from './findings';
import { DEBUG_TYPE, adapters, chooseRom, configurations, gameOf, showingTrouble } from './launch';
import { Problems } from './problems';
import { checkArgumentsFor, checksOnLaunch, nesinspectFor } from './settings';

/** What the Variables and Watch views pass to a command of their menus. */
interface VariableContext {
  container?: { variablesReference?: number; expression?: string };
  variable?: { name: string; evaluateName?: string };
}

interface AdapterMessage {
  event?: string;
  body?: { data?: { finding?: Finding } };
}

function expressionRange(document: vscode.TextDocument, { line, character }: vscode.Position) {
  const columns = expressionAt(document.lineAt(line).text, character);
  return columns && new vscode.Range(line, columns[0], line, columns[1]);
}

async function ask(command: string, details: object = {}): Promise<void> {
  try {
    await vscode.debug.activeDebugSession?.customRequest(command, details);
  } catch (error) {
    void vscode.window.showWarningMessage(error instanceof Error ? error.message : String(error));
  }
}

async function whoWrote(context?: VariableContext): Promise<void> {
  const item = vscode.debug.activeStackItem;
  const frameId = item instanceof vscode.DebugStackFrame ? item.frameId : undefined;
  const editor = vscode.window.activeTextEditor;
  if (context?.variable !== undefined) {
    const { container, variable } = context;
    const inContainer =
      container?.variablesReference !== undefined && container.expression === undefined;
    await ask(
      'whoWrote',
      inContainer
        ? { variablesReference: container.variablesReference, name: variable.name }
        : { name: variable.evaluateName ?? variable.name, frameId },
    );
  } else if (editor !== undefined) {
    const { document, selection } = editor;
    const range = selection.isEmpty ? expressionRange(document, selection.active) : selection;
    if (range !== undefined) await ask('whoWrote', { name: document.getText(range), frameId });
  }
}

async function checkGame(problems: Problems): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0)
    throw new Trouble("Open the game's folder first, with File > Open Folder.");
  const workspace =
    folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
  if (workspace === undefined) return;
  const folder = workspace.uri.fsPath;
  const nesinspect = nesinspectFor(folder);
  if (canBuild(workspace) && !(await build(workspace))) return;
  const rom = await chooseRom(folder);
  if (rom === undefined) return;
  problems.clear();
  const count = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: 'Checking the game' },
    () => problems.check(nesinspect, { folder, rom }, checkArgumentsFor(folder)),
  );
  if (count === 0) void vscode.window.showInformationMessage('The check found nothing.');
  else if (count !== undefined)
    await vscode.commands.executeCommand('workbench.actions.view.problems');
}

function followSession(
  session: vscode.DebugSession,
  problems: Problems,
): vscode.DebugAdapterTracker {
  const game = gameOf(session);
  // Only while a game runs, so that the hovers of other debuggers stay as they are.
  const hovers = vscode.languages.registerEvaluatableExpressionProvider(['c', 'cpp', 'ca65'], {
    provideEvaluatableExpression(document, position) {
      const range = expressionRange(document, position);
      return range && new vscode.EvaluatableExpression(range);
    },
  });
  const end = () => {
    hovers.dispose();
  };
  return {
    onDidSendMessage({ event, body }: AdapterMessage) {
      if (event === 'output' && body?.data?.finding) problems.add(body.data.finding, game);
      // The adapter sends this each time that it has loaded the ROM.
      if (event !== 'process') return;
      problems.clear();
      if (!checksOnLaunch(game.folder)) return;
      void showingTrouble(() =>
        problems.check(nesinspectFor(game.folder), game, checkArgumentsFor(game.folder)),
      );
    },
    onWillStopSession: end,
    onExit: end,
  };
}

export function activate(context: vscode.ExtensionContext): void {
  const problems = new Problems();
  context.subscriptions.push(
    problems,
    vscode.tasks.registerTaskProvider('mmc3kit', buildTasks),
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, configurations),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, adapters),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => followSession(session, problems),
    }),
    vscode.commands.registerCommand('mmc3kit.check', () =>
      showingTrouble(() => checkGame(problems)),
    ),
    vscode.commands.registerCommand('mmc3kit.whoWrote', whoWrote),
    vscode.commands.registerCommand('mmc3kit.nextFrame', () => ask('nextFrame')),
    vscode.commands.registerCommand('mmc3kit.previousFrame', () => ask('previousFrame')),
  );
}
