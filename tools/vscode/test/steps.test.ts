import assert from 'node:assert/strict';
import { test } from 'node:test';

import { BANKED_S, Client, DUEL, DUEL_C, lineWith } from './client';

test('steps go by line of C, both ways', async (t) => {
  const client = new Client(t);
  await client.load({ program: DUEL });
  await client.runTo(DUEL_C, '@turn');
  for (const [command, words] of [
    ['next', '@call'],
    ['stepIn', '@strike'],
    ['next', '@hurt'],
    ['stepBack', '@strike'],
    ['stepIn', '@damage'],
  ] as const) {
    assert.equal((await client.go(command)).reason, 'step');
    // A function's own first line holds the code that takes its parameters.
    if (command === 'stepIn' && (await client.frame()).line === lineWith(DUEL_C, words) - 1)
      await client.go('next');
    await client.assertAt(DUEL_C, words);
  }
  assert.deepEqual(
    (await client.stack()).slice(0, 3).map(({ name, line }) => [name, line]),
    [
      ['damage_of', lineWith(DUEL_C, '@damage')],
      ['strike', lineWith(DUEL_C, '@strike')],
      ['main', lineWith(DUEL_C, '@call')],
    ],
  );
  const { stackFrames, totalFrames } = (
    await client.stackTraceRequest({ threadId: 1, startFrame: 1, levels: 1 })
  ).body;
  assert.deepEqual(
    [stackFrames.map(({ name }) => name), totalFrames],
    [['strike'], (await client.stack()).length],
  );
  await client.go('stepOut');
  assert.equal((await client.frame()).name, 'strike');
});

test('a step by instruction, and one back, return to the same cycle', async (t) => {
  const client = new Client(t);
  await client.load({ program: DUEL });
  await client.runTo(DUEL_C, '@call');
  const cycle = await client.number('@cycle');
  await client.go('stepIn', { granularity: 'instruction' });
  await client.assertAt(DUEL_C, '@call');
  assert.ok((await client.number('@cycle')) > cycle);
  await client.go('stepBack', { granularity: 'instruction' });
  assert.equal(await client.number('@cycle'), cycle);
});

test('steps in assembly cross banks, and the stack marks an interrupt', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.runTo(BANKED_S, '@call-town');
  await client.go('stepIn');
  await client.assertAt(BANKED_S, '@town');
  await client.go('stepOut');
  await client.assertAt(BANKED_S, '@after-town');
  await client.breakAt(BANKED_S, { at: '@nmi' });
  await client.go('continue');
  assert.deepEqual(
    (await client.stack()).map(({ name }) => name),
    ['nmi [NMI]', 'main'],
  );
});

test('reverseContinue goes to the last breakpoint, and then to the start', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.runTo(BANKED_S, '@round', 'rounds == 200');
  const [set] = await client.breakAt(BANKED_S, { at: '@cave', condition: 'bats == 7' });
  assert.deepEqual((await client.go('reverseContinue')).hitBreakpointIds, [set?.id]);
  assert.equal(await client.number('rounds'), 8);
  assert.equal((await client.go('reverseContinue')).reason, 'entry');
  await client.go('continue');
  assert.equal(await client.number('rounds'), 8);
});

test('who wrote a variable, a bank, a nametable byte, and nothing', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.runTo(BANKED_S, '@round', 'rounds == 50');
  await client.go('whoWrote', await client.naming('Globals', 'saved_gold'));
  await client.assertAt(BANKED_S, '@save');
  assert.equal(await client.number('saved_gold'), 49);
  await client.go('whoWrote', await client.naming('Banks', 'PRG $8000'));
  await client.assertAt(BANKED_S, '@switch');
  await assert.rejects(
    client.send('whoWrote', await client.naming('Banks', 'PRG $E000')),
    /is fixed/,
  );
  await client.go('whoWrote', { name: '$0700' });
  await client.assertAt(BANKED_S, '@switch');
  assert.equal(client.outputs().at(-1)?.category, 'important');
  await client.go('evaluate', { expression: '.who ppu $2043', context: 'repl' });
  await client.assertAt(BANKED_S, '@tile');
});

test('a frame on and a frame back', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.runTo(BANKED_S, '@round', 'rounds == 5');
  await client.go('nextFrame');
  await client.go('evaluate', { expression: '.frame', context: 'repl' });
  assert.equal(await client.number('rounds'), 7);
  await client.go('previousFrame');
  assert.equal(await client.number('rounds'), 6);
});
