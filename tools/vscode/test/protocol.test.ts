import { DebugProtocol as P } from '@vscode/debugprotocol';
import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';

import { BANKED_S, Client, THREAD, copyOfBanked, framed, lineWith } from './client';

test("the test client's own sequence reaches a breakpoint", async (t) => {
  const client = new Client(t);
  const launch = { program: copyOfBanked(client.folder), window: false };
  await client.hitBreakpoint(launch, { path: BANKED_S, line: lineWith(BANKED_S, '@town') });
});

test('each response comes before the events that its request causes', async (t) => {
  const client = new Client(t);
  await client.load({ stopOnEntry: true });
  assert.equal((await client.go('configurationDone')).reason, 'entry');
  await client.assertAt(BANKED_S, '@entry');
  await client.go('next');
  await client.eventAfter('terminated', () => client.terminateRequest());
  await assert.rejects(client.stack(), /has ended/);
  await client.disconnectRequest();
  assert.equal(await client.ended, 0);
  assert.equal(
    client
      .messages()
      .map(({ command, event }) => command ?? `(${event ?? ''})`)
      .join(' '),
    'initialize (initialized) launch (process) configurationDone (stopped) stackTrace next (stopped) ' +
      'terminate (exited) (terminated) stackTrace disconnect',
  );
});

test('breakpoints and configurationDone may come before launch', async (t) => {
  const client = new Client(t);
  await client.initializeRequest();
  const [pending] = await client.breakAt(BANKED_S, { at: '@entry' });
  assert.deepEqual([pending?.verified, pending?.reason], [false, 'pending']);
  await client.configurationDoneRequest();
  const changed = client.waitForEvent('breakpoint') as Promise<P.BreakpointEvent>;
  const stop = await client.go('launch', { program: copyOfBanked(client.folder), window: false });
  const { id, verified } = (await changed).body.breakpoint;
  assert.deepEqual([id, verified, stop.hitBreakpointIds], [pending?.id, true, [id]]);
  await client.assertAt(BANKED_S, '@entry');
});

test('lines and columns from 0, and paths as URIs', async (t) => {
  const client = new Client(t);
  const link = path.join(client.folder, 'link #1.s');
  fs.symlinkSync(BANKED_S, link);
  const [source, line] = [{ path: pathToFileURL(link).href }, lineWith(BANKED_S, '@cave') - 1];
  await client.load(
    { program: pathToFileURL(copyOfBanked(client.folder)).href },
    { linesStartAt1: false, columnsStartAt1: false, pathFormat: 'uri' },
  );
  const [set] = (await client.setBreakpointsRequest({ source, breakpoints: [{ line }] })).body
    .breakpoints;
  assert.equal(set?.line, line);
  await client.go('configurationDone');
  const frame = await client.frame();
  assert.deepEqual(
    [frame.name, frame.source?.path, frame.line, frame.column],
    ['visit_cave', source.path, line, 0],
  );
});

test('a request that cannot be met gets an error that says why, and the session goes on', async (t) => {
  const client = new Client(t);
  await assert.rejects(client.threadsRequest(), /'initialize' must be the first/);
  await client.initializeRequest();
  await assert.rejects(client.initializeRequest(), /only once/);
  await assert.rejects(client.send('dance'), /no request named 'dance'/);
  await assert.rejects(client.stack(), /no game has been launched/);
  await assert.rejects(client.send('launch', {}), /'program' must name/);
  await assert.rejects(
    client.send('launch', { program: 5 }),
    /'program' must be given as a string/,
  );
  await assert.rejects(client.send('launch', { program: 'none.nes' }), /none\.nes/);
  await assert.rejects(client.send('launch', { program: BANKED_S }), /banked\.s/);
  const program = copyOfBanked(client.folder);
  await assert.rejects(client.send('launch', { program, input: 'none.input' }), /none\.input/);
  await assert.rejects(client.send('launch', { program, ignore: ['colour-0d'] }), /color-0d/);
  await client.send('launch', { program: 'game.nes', cwd: client.folder, window: false });
  await client.configurationDoneRequest();
  await assert.rejects(client.nextRequest(THREAD), /notStopped/);
  await assert.rejects(client.pauseRequest({ threadId: 2 }), /one thread/);
  assert.equal((await client.go('pause')).reason, 'pause');
  const { variablesReference } = await client.variable(['Registers']);
  const frameId = (await client.frame()).id;
  await client.go('stepIn');
  await client.variable(['Registers']);
  await assert.rejects(client.children(variablesReference), /no such 'variablesReference'/);
  await assert.rejects(client.scopesRequest({ frameId }), /there is no frame/);
  await assert.rejects(client.value('gould'), /gold/);
});

const BAD_MESSAGES: [string, string | Buffer, RegExp][] = [
  ['no JSON', framed('{"seq": 1,'), /not valid JSON/],
  ['an empty body', framed(''), /not valid JSON/],
  [
    'bytes that are no UTF-8',
    Buffer.from('Content-Length: 9\r\n\r\n{"a":"\xFF"}', 'latin1'),
    /not valid JSON/,
  ],
  ['a list', framed('[1]'), /not a JSON object/],
  ['deep nesting', framed('['.repeat(500_000)), /nested too deeply/],
  ['no seq', framed({ type: 'request', command: 'threads' }), /'seq'/],
  ['a huge seq', framed('{"seq": 18446744073709551615}'), /'seq'/],
  ['no command', framed({ seq: 90, type: 'request' }), /'command'/],
  [
    'arguments that are no object',
    framed({ seq: 90, type: 'request', command: 'threads', arguments: 1 }),
    /'arguments'/,
  ],
  ['no header', '{"seq": 1}', /is no header/],
  ['no length', 'Content-Type: text/plain\r\n\r\n{}', /no Content-Length/],
  ['a negative length', 'Content-Length: -5\r\n\r\n{}', /no number of bytes/],
  ['a length past all numbers', `Content-Length: ${'9'.repeat(30)}\r\n\r\n`, /over the limit/],
  ['a huge length and no body', 'Content-Length: 4000000000\r\n\r\n', /over the limit/],
  ['a huge body', framed({ seq: 90, text: 'x'.repeat(20 << 20) }), /over the limit/],
  ['a header without end', 'x'.repeat(1 << 20), /header is over/],
];

for (const [name, bytes, expected] of BAD_MESSAGES) {
  test(`a message with ${name} gets one error, and the next is answered`, async (t) => {
    const client = new Client(t, { flags: ['--no-window'] });
    await client.initializeRequest();
    client.adapter.stdin.write(bytes);
    assert.equal((await client.threadsRequest()).body.threads.length, 1);
    const errors = client.messages().filter(({ success }) => success === false);
    assert.equal(errors.length, 1);
    assert.match(errors[0]?.message ?? '', expected);
  });
}

test('a message may come a byte at a time, with further headers', async (t) => {
  const client = new Client(t);
  const message = framed({
    seq: 1,
    type: 'request',
    command: 'initialize',
    arguments: { adapterID: '絵' },
  });
  await client.eventAfter('initialized', async () => {
    for (const byte of Buffer.from(`Content-Type: application/json\r\n${message}`)) {
      await new Promise((done) => client.adapter.stdin.write(Buffer.of(byte), done));
    }
  });
  assert.equal(client.messages()[0]?.success, true);
});

const WAYS_TO_LEAVE: [string, (client: Client) => unknown, number | string][] = [
  ['disconnects', (client) => client.disconnectRequest(), 0],
  ['closes the input', (client) => client.adapter.stdin.end(), 0],
  [
    'closes the input within a message',
    (client) => client.adapter.stdin.end('Content-Length: 50\r\n\r\n{'),
    0,
  ],
  [
    'stops listening',
    (client) => {
      client.adapter.stdout.destroy();
      client.adapter.stdin.write(framed({ seq: 90, type: 'request', command: 'threads' }));
    },
    0,
  ],
  ['ends the adapter', (client) => client.adapter.kill('SIGTERM'), 'SIGTERM'],
];

for (const [name, leave, status] of WAYS_TO_LEAVE) {
  test(`when the editor ${name}, battery RAM is saved`, async (t) => {
    const client = new Client(t);
    await client.load();
    await client.runTo(BANKED_S, '@after-town', 'gold == 3');
    await client.send('setExpression', { expression: 'saved_gold', value: '77' });
    await leave(client);
    assert.equal(await client.ended, status);

    const next = new Client(t);
    await next.load({ program: path.join(client.folder, 'game.nes') });
    assert.equal(await next.number('saved_gold'), 77);
  });
}

test('restart begins again from power-on, with the same breakpoints and new arguments', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.breakAt(BANKED_S, { at: '@round' });
  await client.go('configurationDone');
  await client.go('continue');
  assert.equal(await client.number('rounds'), 1);
  await client.go('restart');
  assert.equal(await client.number('rounds'), 0);
  await assert.rejects(client.send('restart', { arguments: { program: 'none.nes' } }), /none\.nes/);
  await client.assertAt(BANKED_S, '@round');
  const stop = await client.go('restart', {
    arguments: { program: 'game.nes', window: false, stopOnEntry: true },
  });
  assert.equal(stop.reason, 'entry');
});

test('a rebuilt ROM starts again, and its breakpoints are set anew', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.breakAt(BANKED_S, { at: '@round' });
  await client.go('configurationDone');
  await client.go('continue');
  await client.eventAfter('stopped', () => copyOfBanked(client.folder));
  assert.equal(await client.number('rounds'), 0);
  assert.match(client.said(), /game\.nes starts again/);
});

test('noDebug stops at nothing', async (t) => {
  const client = new Client(t);
  await client.load({ noDebug: true, stopOnEntry: true });
  await client.breakAt(BANKED_S, { at: '@round' });
  await client.configurationDoneRequest();
  while ((await client.number('rounds')) < 2);
  assert.ok(!client.messages().some(({ event }) => event === 'stopped'));
});
