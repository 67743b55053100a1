import { DebugProtocol as P } from '@vscode/debugprotocol';
import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';

import {
  BANKED_S,
  Client,
  DUEL,
  DUEL_C,
  STARTER,
  STARTER_C,
  copyOfBanked,
  lineWith,
} from './client';

test('locals and globals of C have their types, in each frame', async (t) => {
  const client = new Client(t);
  await client.load({ program: DUEL });
  await client.runTo(DUEL_C, '@return');
  const shown = async (names: string[], depth = 0) => {
    const { type, value } = await client.variable(names, depth);
    return `${type ?? ''} ${value}`;
  };
  assert.equal(await shown(['Locals', 'damage']), 'int 30');
  assert.equal(await shown(['Locals', 'strength'], 1), 'unsigned char 3');
  assert.equal(await shown(['Globals', 'foes', '[0]', 'speed']), 'signed char -3');
  assert.match(await shown(['Globals', 'foes', '[1]', 'mood']), /ANGRY/);
  await client.variable(['Globals', '(runtime)', 'ppu_mask']);

  const foes = await client.variable(['Globals', 'foes']);
  assert.equal(foes.indexedVariables, 2);
  const page = await client.children(foes.variablesReference, {
    filter: 'indexed',
    start: 1,
    count: 5,
  });
  assert.deepEqual(
    page.map(({ name }) => name),
    ['[1]'],
  );
  assert.equal(await client.value(page[0]?.evaluateName ?? ''), page[0]?.value);
  assert.deepEqual(await client.children(foes.variablesReference, { filter: 'named' }), []);

  assert.equal(
    await client.value('foe->hp', { frameId: (await client.frame(1)).id, context: 'hover' }),
    '2000',
  );
  assert.equal(await client.value('foes[1].hp', { format: { hex: true } }), '$07D0');
  await assert.rejects(client.value('damage', { frameId: (await client.frame(2)).id }), /damage/);
});

test('a variable that is set changes what the game does', async (t) => {
  const client = new Client(t);
  await client.load({ program: DUEL }, { supportsInvalidatedEvent: true });
  await client.runTo(DUEL_C, '@hurt');
  const lost = await client.naming('Locals', 'lost');
  assert.equal((await client.setVariableRequest({ ...lost, value: '-300' })).body.value, '-300');
  await assert.rejects(client.setVariableRequest({ ...lost, value: '70000' }), /70000/);
  await assert.rejects(
    client.setVariableRequest({ ...(await client.naming('Globals', 'foes')), value: '1' }),
    /cannot be changed/,
  );
  await client.eventAfter('invalidated', () =>
    client.value('foe->hp = foes[0].hp + 1', { context: 'repl' }),
  );
  assert.equal(await client.value('turns == 1', { context: 'repl' }), '1');
  await client.go('stepOut');
  assert.equal(await client.value('foes[1].hp'), '1301');
});

test('registers and flags can be read and set', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.runTo(BANKED_S, '@save');
  assert.equal((await client.variable(['Registers', 'PC'])).value, '$8004');
  assert.equal((await client.variable(['Registers', 'Board', 'R6'])).value, '$00');
  await client.setVariableRequest({ ...(await client.naming('Registers', 'A')), value: '$2A' });
  await client.setVariableRequest({ ...(await client.naming('Registers', 'P', 'C')), value: '1' });
  await assert.rejects(
    client.setVariableRequest({ ...(await client.naming('Registers', 'X')), value: '256' }),
    /does not fit/,
  );
  await client.go('next');
  assert.deepEqual([await client.number('saved_gold'), await client.number('p & 1')], [42, 1]);
});

test('the entities and the banks of starter-c have their names', async (t) => {
  const client = new Client(t);
  await client.load({ program: STARTER });
  await client.runTo(STARTER_C, 'pads_read();', '@frame >= 30');
  assert.equal(
    (await client.variable(['Entities', '[0]'])).value,
    'type 1 at 128, 140, last drawn as hero',
  );
  await client.setVariableRequest({
    ...(await client.naming('Entities', '[0]', 'y')),
    value: '100',
  });
  assert.equal(await client.number('entity_y[0]'), 100);
  const banks = await client.children((await client.variable(['Banks'])).variablesReference);
  assert.ok(banks.some(({ name, value }) => name.startsWith('CHR') && value.includes('hero')));
  await client.go('whoWrote', await client.naming('Memory', 'OAM', '[0]'));
  assert.ok(
    (await client.stack()).some(
      ({ line }) => line === lineWith(STARTER_C, 'entities_draw_fair();'),
    ),
  );
});

test('a ROM without symbols still has its registers, banks and code', async (t) => {
  const client = new Client(t);
  const program = path.join(client.folder, 'bare.nes');
  fs.renameSync(copyOfBanked(client.folder), program);
  await client.load({ program, stopOnEntry: true });
  assert.match(
    (await client.breakAt(BANKED_S, { at: '@town' }))[0]?.message ?? '',
    /no \.dbg file/,
  );
  await client.go('configurationDone');
  await client.go('next');
  const { source, line, instructionPointerReference } = await client.frame();
  assert.deepEqual([source, line, instructionPointerReference], [undefined, 0, '0xE001']);
  assert.equal((await client.variable(['Banks', 'PRG $E000'])).value, 'bank 3');
});

test('memory is read and written by the references of variables', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.runTo(BANKED_S, '@round', 'rounds == 2');
  const read = async (memoryReference = '', count = 1, offset = 0) => {
    const response: P.ReadMemoryResponse = await client.send('readMemory', {
      memoryReference,
      count,
      offset,
    });
    const { body } = response;
    return [body?.address, [...Buffer.from(body?.data ?? '', 'base64')], body?.unreadableBytes];
  };
  const write = (memoryReference: string, bytes: number[], allowPartial = false) =>
    client.send('writeMemory', {
      memoryReference,
      data: Buffer.from(bytes).toString('base64'),
      allowPartial,
    });

  assert.deepEqual(
    await read((await client.variable(['Globals', 'gold'])).memoryReference, 2, -1),
    ['0x0001', [2, 2], undefined],
  );
  assert.deepEqual(
    (
      await read((await client.variable(['Memory', 'Nametable $2000'])).memoryReference, 1, 0x43)
    )[1],
    [7],
  );
  assert.deepEqual(await read('0xFFFC', 2), ['0xFFFC', [0x00, 0xe0], undefined]);
  assert.equal((await read('0xFFFF', 2 ** 40))[2], 2 ** 40 - 1);
  assert.deepEqual((await read('0', 8, -3)).slice(1), [[], 3]);
  assert.deepEqual(
    [(await read('0x18000', 2))[1], (await read('0x28000', 2))[1]],
    [
      [0xe6, 2],
      [0xe6, 3],
    ],
  );
  await assert.rejects(read('gold'), /no memory reference/);

  await write('0x0002', [9, 8]);
  assert.deepEqual([await client.number('gold'), await client.number('bats')], [9, 8]);
  await assert.rejects(write('0x7FFF', [1, 2]), /0x8000 is not RAM/);
  assert.deepEqual((await read('0x7FFF'))[1], [0]);
  assert.deepEqual((await write('0x7FFF', [1, 2], true)).body, { bytesWritten: 1 });
});

test('disassembly has as many rows as were asked for, at rising addresses', async (t) => {
  const client = new Client(t);
  await client.load();
  await client.runTo(BANKED_S, '@save');
  const listing = async (depth: number, instructionOffset: number, instructionCount: number) => {
    const memoryReference = (await client.frame(depth)).instructionPointerReference ?? '';
    const rows =
      (await client.disassembleRequest({ memoryReference, instructionOffset, instructionCount }))
        .body?.instructions ?? [];
    assert.equal(rows.length, instructionCount);
    assert.ok(
      rows.every(
        ({ address }, index) => index === 0 || Number(address) > Number(rows[index - 1]?.address),
      ),
    );
    assert.equal(rows[-instructionOffset]?.address, memoryReference);
    return rows;
  };
  const town = await listing(0, -3, 5);
  assert.deepEqual(
    town.map(({ instruction }) => instruction),
    ['??', 'inc gold', 'lda gold', 'sta saved_gold', 'rts'],
  );
  assert.equal(town[0]?.presentationHint, 'invalid');
  const { symbol, instructionBytes, location, line } = town[1] ?? assert.fail();
  assert.deepEqual(
    [symbol, instructionBytes, location?.path, line],
    ['visit_town', 'E6 02', BANKED_S, lineWith(BANKED_S, '@town')],
  );
  assert.equal((await listing(1, -200, 4000))[200]?.line, lineWith(BANKED_S, '@call-town'));
});
