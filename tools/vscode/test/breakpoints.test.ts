import { DebugProtocol as P } from '@vscode/debugprotocol';
import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';

import { BANKED_S, Client, DUEL, DUEL_C, THREAD, lineWith } from './client';

test('a source breakpoint moves to the next line with code, and says why if it cannot be set', async (t) => {
  const client = new Client(t);
  await client.load();
  const [moved, wrong] = await client.breakAt(
    BANKED_S,
    { at: '@before-round' },
    { at: '@town', condition: 'gould > 1' },
  );
  assert.deepEqual([moved?.verified, moved?.line], [true, lineWith(BANKED_S, '@round')]);
  assert.deepEqual([wrong?.verified, wrong?.reason], [false, 'failed']);
  assert.match(wrong?.message ?? '', /gould/);
  const namesake = path.join(client.folder, 'banked.s');
  fs.copyFileSync(BANKED_S, namesake);
  assert.match(
    (await client.breakAt(namesake, { at: '@town' }))[0]?.message ?? '',
    /not among the sources/,
  );
  const stop = await client.go('configurationDone');
  assert.deepEqual([stop.reason, stop.hitBreakpointIds], ['breakpoint', [moved?.id]]);
});

test('a ROM that was built elsewhere finds its source by the breakpoint in it', async (t) => {
  const client = new Client(t);
  await client.load();
  const dbg = path.join(client.folder, 'game.dbg');
  fs.writeFileSync(dbg, fs.readFileSync(dbg, 'utf8').replace(BANKED_S, 'D:\\games\\dap\\banked.s'));
  await client.send('restart');
  await client.runTo(BANKED_S, '@cave');
  await client.assertAt(BANKED_S, '@cave');
});

test('conditions, hit counts and log points', async (t) => {
  const client = new Client(t);
  await client.load();
  const counted = { at: '@cave', hitCondition: '5' };
  const logging = { at: '@save', logMessage: 'gold is {gold}' };
  await client.breakAt(BANKED_S, { at: '@round', condition: 'rounds == 3' }, counted, logging);
  await client.go('configurationDone');
  assert.equal(await client.number('rounds'), 3);
  assert.equal(client.said(), 'gold is 1\ngold is 2\ngold is 3\n');
  assert.equal(client.outputs()[0]?.line, lineWith(BANKED_S, '@save'));
  await client.breakAt(BANKED_S, counted); // it keeps its three hits
  await client.go('continue');
  assert.equal(await client.number('bats'), 4);
});

test("function breakpoints take names, and all the window's places", async (t) => {
  const client = new Client(t);
  await client.load();
  const set = async (...names: string[]) =>
    (await client.setFunctionBreakpointsRequest({ breakpoints: names.map((name) => ({ name })) }))
      .body.breakpoints;
  const [cave, unknown] = await set('visit_cave', 'visit_moon');
  assert.deepEqual([cave?.line, unknown?.verified], [lineWith(BANKED_S, '@cave'), false]);
  assert.equal((await client.go('configurationDone')).reason, 'function breakpoint');
  await set('line 100');
  await client.go('continue');
  assert.equal(await client.number('@line'), 100);
});

test('an instruction breakpoint keeps to its bank', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.runTo(BANKED_S, '@cave');
  const instructionReference = (await client.frame()).instructionPointerReference;
  await client.send('setInstructionBreakpoints', { breakpoints: [{ instructionReference }] });
  assert.equal((await client.go('continue')).reason, 'instruction breakpoint');
  await client.assertAt(BANKED_S, '@cave');
  assert.equal(await client.number('bats'), 1);
  await client.send('setInstructionBreakpoints', {
    breakpoints: [{ instructionReference, offset: 2 }],
  });
  await client.go('continue');
  assert.equal(await client.number('pc'), 0x8002);
  assert.equal((await client.frame()).name, 'visit_cave');
});

async function watch(
  client: Client,
  what: P.DataBreakpointInfoArguments,
  details: Partial<P.DataBreakpoint> = {},
) {
  const { dataId } = (await client.dataBreakpointInfoRequest(what)).body;
  assert.ok(dataId);
  const [set] = (await client.setDataBreakpointsRequest({ breakpoints: [{ dataId, ...details }] }))
    .body.breakpoints;
  assert.equal(set?.verified, true, set?.message);
  assert.equal((await client.go('continue')).reason, 'data breakpoint');
}

test('data breakpoints on a variable, an address, a nametable byte and a bank', async (t) => {
  const client = new Client(t);
  await client.load({ stopOnEntry: true });
  await client.go('configurationDone');
  await watch(client, await client.naming('Memory', 'Nametable $2000', 'row 2', '$2043'));
  assert.equal((await client.frame()).line, lineWith(BANKED_S, '@tile') + 1);
  await watch(client, await client.naming('Globals', 'gold'), { condition: 'value == 2' });
  assert.equal(await client.number('gold'), 2);
  await watch(client, { name: 'gold' }, { accessType: 'read' });
  await client.assertAt(BANKED_S, '@save');
  await watch(client, { name: '0x6000', asAddress: true, bytes: 2 });
  assert.equal(await client.number('saved_gold'), 2);
  await watch(client, await client.naming('Banks', 'PRG $8000'));
  assert.equal((await client.variable(['Banks', 'PRG $8000'])).value, 'bank 1: CAVE');
  assert.equal(
    (await client.dataBreakpointInfoRequest(await client.naming('Registers', 'A'))).body.dataId,
    null,
  );
});

test('a data breakpoint on a field of C goes by its name, so it outlives a rebuild', async (t) => {
  const client = new Client(t);
  await client.load({ program: DUEL });
  await client.runTo(DUEL_C, '@turn');
  const hp = await client.naming('Globals', 'foes', '[1]', 'hp');
  const { description, canPersist } = (await client.dataBreakpointInfoRequest(hp)).body;
  assert.deepEqual([description, canPersist], ['foes[1].hp', true]);
  await watch(client, hp);
  assert.equal(
    (await client.stack()).find(({ source }) => source?.path === DUEL_C)?.line,
    lineWith(DUEL_C, '@hurt'),
  );
});

async function loadWithFinding(client: Client, launch: object = {}) {
  fs.writeFileSync(path.join(client.folder, 'press.input'), '10 A\n');
  await client.load({ input: 'press.input', ...launch });
  await client.breakAt(BANKED_S, { at: '@round', condition: 'rounds == 20' });
}

test('a finding stops once, at its source line', async (t) => {
  const client = new Client(t);
  await loadWithFinding(client);
  await client.setExceptionBreakpointsRequest({ filters: ['error', 'warning'] });
  assert.equal((await client.go('configurationDone')).reason, 'exception');
  await client.assertAt(BANKED_S, '@forbidden');
  const { exceptionId, description } = (await client.exceptionInfoRequest(THREAD)).body;
  assert.equal(exceptionId, 'color-0d');
  assert.match(description ?? '', /Why: .+\nFix: /s);
  assert.equal((await client.go('continue')).reason, 'breakpoint');
  await assert.rejects(client.exceptionInfoRequest(THREAD), /not stopped at a finding/);
  assert.equal((await client.go('reverseContinue')).reason, 'exception');
  await client.assertAt(BANKED_S, '@forbidden');
});

test('a finding stops at its line though no filters were sent', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.runTo(BANKED_S, '@round');
  await client.value('reckless = 1', { context: 'repl' });
  assert.match((await client.go('continue')).text ?? '', /luck/);
  await client.assertAt(BANKED_S, '@unwritten');
});

test('a finding that is filtered out is only printed, and one that is ignored not even that', async (t) => {
  const filtered = new Client(t);
  await loadWithFinding(filtered);
  await filtered.setExceptionBreakpointsRequest({ filters: ['note'] });
  assert.equal((await filtered.go('configurationDone')).reason, 'breakpoint');
  assert.deepEqual(
    filtered
      .outputs()
      .filter(({ output }) => output.includes('[color-0d]'))
      .map(({ line }) => line),
    [lineWith(BANKED_S, '@forbidden')],
  );

  const ignoring = new Client(t);
  await loadWithFinding(ignoring, { ignore: ['color-0d'] });
  assert.equal((await ignoring.go('configurationDone')).reason, 'breakpoint');
  assert.doesNotMatch(ignoring.said(), /color-0d/);
});
