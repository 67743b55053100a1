// The protocol's own test client on a real `nesinspect dap`, with short forms for what tests repeat.
// Nothing waits for a fixed time. At the end of each test, all that the adapter wrote is checked.
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { DebugProtocol as P } from '@vscode/debugprotocol';
import assert from 'node:assert/strict';
import { ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { TestContext } from 'node:test';

const kit = path.resolve(__dirname, '../../../..');
const build = process.env.MMC3KIT_BUILD ?? path.join(kit, 'build/release');

export const NESINSPECT = path.join(build, 'bin/nesinspect');
export const BANKED_S = path.join(kit, 'tests/tools/nesinspect/dap/banked.s');
export const DUEL_C = path.join(kit, 'tests/tools/nesinspect/dap/duel.c');
export const DUEL = path.join(build, 'test_roms/dap/dap-duel.nes');
export const STARTER_C = path.join(kit, 'examples/starter-c/src/main.c');
export const STARTER = path.join(build, 'roms/starter-c.nes');
export const THREAD = { threadId: 1 };

const PATIENCE_MS = 120_000;

export function lineWith(file: string, words: string): number {
  const lines = fs.readFileSync(file, 'utf8').split('\n');
  const index = lines.findIndex((line) => line.includes(words));
  assert.notEqual(index, -1, `${file} has no ${words}`);
  return index + 1;
}

export function scratchFolder(test: TestContext): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mmc3kit spé絵 '));
  test.after(() => {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  return folder;
}

/** A copy of the assembly game, since it writes a save beside itself. */
export function copyOfBanked(folder: string): string {
  for (const extension of ['nes', 'dbg']) {
    fs.copyFileSync(
      path.join(build, `test_roms/dap/battery.${extension}`),
      path.join(folder, `game.${extension}`),
    );
  }
  return path.join(folder, 'game.nes');
}

export function framed(message: object | string): string {
  const body = typeof message === 'string' ? message : JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

type Message = Partial<P.Response & P.Event> & P.ProtocolMessage;

export class Client extends DebugClient {
  readonly folder: string;
  readonly adapter: ChildProcessWithoutNullStreams;
  /** The exit status, or the signal. */
  readonly ended: Promise<unknown>;
  private readonly written: Buffer[] = [];

  constructor(
    test: TestContext,
    options: { flags?: string[]; env?: NodeJS.ProcessEnv; program?: string } = {},
  ) {
    super('', '', 'nesinspect');
    this.defaultTimeout = PATIENCE_MS;
    test.after(async () => {
      this.adapter.stdin.end();
      await this.ended;
      this.messages().forEach((message, index) => {
        assert.equal(message.seq, index + 1);
      });
    });
    this.folder = scratchFolder(test);
    const env = {
      PATH: process.env.PATH,
      XDG_CONFIG_HOME: this.folder,
      SDL_AUDIODRIVER: 'dummy',
      ...options.env,
    };
    this.adapter = spawn(options.program ?? NESINSPECT, ['dap', ...(options.flags ?? [])], {
      cwd: this.folder,
      env,
    });
    this.ended = once(this.adapter, 'close').then(
      ([status, signal]: unknown[]) => status ?? signal,
    );
    this.adapter.stdin.on('error', () => undefined);
    this.adapter.stderr.pipe(process.stderr, { end: false });
    this.adapter.stdout.on('data', (bytes: Buffer) => this.written.push(bytes));
    this.connect(this.adapter.stdout, this.adapter.stdin);
  }

  /** All that has come whole. Fails if standard output held anything but messages. */
  messages(): Message[] {
    const messages: Message[] = [];
    for (let rest = Buffer.concat(this.written); rest.length > 0;) {
      const [header, length] =
        /^Content-Length: (\d+)\r\n\r\n/.exec(rest.toString('latin1', 0, 40)) ?? [];
      const end = (header?.length ?? 0) + Number(length);
      if (!(end <= rest.length) && !this.adapter.stdout.closed) break;
      assert.ok(header, `not the protocol: ${rest.toString('latin1', 0, 80)}`);
      messages.push(JSON.parse(rest.toString('utf8', header.length, end)) as Message);
      rest = rest.subarray(end);
    }
    return messages;
  }

  outputs(): P.OutputEvent['body'][] {
    return this.messages().flatMap(({ event, body }) =>
      event === 'output' ? [body as P.OutputEvent['body']] : [],
    );
  }

  said(): string {
    return this.outputs().reduce((all, { output }) => all + output, '');
  }

  async eventAfter<Event extends P.Event>(
    name: string,
    cause: () => unknown,
  ): Promise<Event['body']> {
    const [event] = await Promise.all([this.waitForEvent(name), cause()]);
    return (event as Event).body as Event['body'];
  }

  /** Up to the point where breakpoints are set. With no program, it is the assembly game. */
  async load(
    launch: object = {},
    client: Partial<P.InitializeRequestArguments> = {},
  ): Promise<void> {
    await this.eventAfter('initialized', () =>
      this.initializeRequest({ adapterID: 'nesinspect', ...client }),
    );
    await this.send('launch', { program: copyOfBanked(this.folder), window: false, ...launch });
  }

  async breakAt(
    file: string,
    ...wanted: (Partial<P.SourceBreakpoint> & { at: string })[]
  ): Promise<P.Breakpoint[]> {
    const breakpoints = wanted.map(({ at, ...rest }) => ({ line: lineWith(file, at), ...rest }));
    return (await this.setBreakpointsRequest({ source: { path: file }, breakpoints })).body
      .breakpoints;
  }

  /** Sends the request, and waits for the stop that follows. */
  go(command: string, details: object = {}): Promise<P.StoppedEvent['body']> {
    return this.eventAfter<P.StoppedEvent>('stopped', () =>
      this.send(command, { ...THREAD, ...details }),
    );
  }

  /** Starts the game, and takes the breakpoint away once it has stopped there. */
  async runTo(file: string, at: string, condition?: string): Promise<void> {
    await this.breakAt(file, { at, condition });
    await this.go('configurationDone');
    await this.breakAt(file);
  }

  async stack(): Promise<P.StackFrame[]> {
    return (await this.stackTraceRequest(THREAD)).body.stackFrames;
  }

  async frame(depth = 0): Promise<P.StackFrame> {
    return (await this.stack())[depth] ?? assert.fail(`no frame ${depth}`);
  }

  async assertAt(file: string, words: string): Promise<void> {
    const { source, line } = await this.frame();
    assert.deepEqual([source?.path, line], [file, lineWith(file, words)]);
  }

  async value(expression: string, details: Partial<P.EvaluateArguments> = {}): Promise<string> {
    return (await this.evaluateRequest({ expression, context: 'watch', ...details })).body.result;
  }

  async number(expression: string): Promise<number> {
    return Number(await this.value(`(${expression}) + 0`));
  }

  async children(
    variablesReference: number,
    page: Partial<P.VariablesArguments> = {},
  ): Promise<P.Variable[]> {
    return (await this.variablesRequest({ variablesReference, ...page })).body.variables;
  }

  /** A variable by the names that lead to it from its scope, and the reference of its container. */
  async variable(names: string[], depth = 0): Promise<P.Variable & { container: number }> {
    const { scopes } = (await this.scopesRequest({ frameId: (await this.frame(depth)).id })).body;
    let rows: P.Variable[] = scopes.map(({ name, variablesReference }) => ({
      name,
      variablesReference,
      value: '',
    }));
    let container = 0;
    for (const [index, name] of names.entries()) {
      const row =
        rows.find((each) => each.name === name) ??
        assert.fail(`no ${name} in ${rows.map((each) => each.name).join()}`);
      if (index === names.length - 1) return { ...row, container };
      container = row.variablesReference;
      rows = await this.children(container);
    }
    return assert.fail('no names');
  }

  /** The arguments by which requests name that variable. */
  async naming(...names: string[]): Promise<{ variablesReference: number; name: string }> {
    const { container, name } = await this.variable(names);
    return { variablesReference: container, name };
  }
}
