// The task "mmc3kit: build". It uses no shell, so it is the same on every system.
import { ChildProcess, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import * as vscode from 'vscode';

import { Trouble, buildCommands } from './files';
import { nesinspectFor } from './settings';

export const BUILD_TASK = 'mmc3kit: build';

class BuildTerminal implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  private readonly closed = new vscode.EventEmitter<number>();
  readonly onDidWrite = this.written.event;
  readonly onDidClose = this.closed.event;
  private child?: ChildProcess;

  constructor(private readonly folder: string) {}

  open(): void {
    this.build().then(
      (status) => {
        this.closed.fire(status);
      },
      (error: unknown) => {
        this.write(`${error instanceof Error ? error.message : String(error)}\n`);
        this.closed.fire(2);
      },
    );
  }

  close(): void {
    this.child?.kill();
  }

  handleInput(keys: string): void {
    if (keys === '\x03') this.close();
  }

  private write(text: string): void {
    this.written.fire(text.replace(/\r?\n/g, '\r\n'));
  }

  private async build(): Promise<number> {
    const commands = buildCommands(this.folder);
    if (commands.length === 0)
      throw new Trouble('This folder has neither a CMakeLists.txt nor a Makefile.');
    // CMake and the starter's Makefile find the whole kit from its programs on the PATH.
    const kit = path.dirname(fs.realpathSync(nesinspectFor(this.folder)));
    const env = { ...process.env, PATH: [kit, process.env.PATH ?? ''].join(path.delimiter) };
    for (const [program, ...words] of commands) {
      const status = await this.run(program, words, env);
      if (status !== 0) return status;
    }
    return 0;
  }

  private run(program: string, words: string[], env: NodeJS.ProcessEnv): Promise<number> {
    this.write(`${[program, ...words].join(' ')}\n`);
    return new Promise((resolve, reject) => {
      const child = spawn(program, words, {
        cwd: this.folder,
        env,
        stdio: ['ignore', 'pipe', 'pipe'],
      });
      this.child = child;
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text: string) => {
          this.write(text);
        });
      }
      child.on('error', (error) => {
        reject(
          new Trouble(
            `${program} could not be started (${error.message}). Install it, and put it on the PATH.`,
          ),
        );
      });
      child.on('close', (status) => {
        resolve(status ?? 1);
      });
    });
  }
}

function buildTask(
  folder: vscode.WorkspaceFolder,
  definition = { type: 'mmc3kit', task: 'build' } as vscode.TaskDefinition,
) {
  const execution = new vscode.CustomExecution(() =>
    Promise.resolve(new BuildTerminal(folder.uri.fsPath)),
  );
  const task = new vscode.Task(definition, folder, 'build', 'mmc3kit', execution, [
    '$cc65',
    '$cc65-relative',
  ]);
  task.group = vscode.TaskGroup.Build;
  task.presentationOptions = { clear: true, showReuseMessage: false };
  return task;
}

export function canBuild(folder: vscode.WorkspaceFolder): boolean {
  return buildCommands(folder.uri.fsPath).length > 0;
}

/** Runs the task, and tells whether it succeeded. */
export function build(folder: vscode.WorkspaceFolder): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const listener = vscode.tasks.onDidEndTaskProcess(({ execution: { task }, exitCode }) => {
      if (task.definition.type !== 'mmc3kit') return;
      listener.dispose();
      resolve(exitCode === 0);
    });
    vscode.tasks.executeTask(buildTask(folder)).then(undefined, reject);
  });
}

export const buildTasks: vscode.TaskProvider = {
  provideTasks: () =>
    (vscode.workspace.workspaceFolders ?? []).filter(canBuild).map((folder) => buildTask(folder)),
  resolveTask: ({ scope, definition }) =>
    typeof scope === 'object' ? buildTask(scope, definition) : undefined,
};
