// The parts of the extension that need no editor.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';

import { expressionAt } from '../src/expressions';
import { buildCommands, findNesinspect, findRoms } from '../src/files';
import { placeOfFinding, runCheck } from '../src/findings';
import { BANKED_S, NESINSPECT, copyOfBanked, lineWith, scratchFolder } from './client';

test('nesinspect is found on the PATH or by the setting, and the error says what to do', (t) => {
  const [folder, bin] = [scratchFolder(t), path.dirname(NESINSPECT)];
  assert.equal(findNesinspect('', folder, [folder, bin].join(path.delimiter)), NESINSPECT);
  for (const setting of [NESINSPECT, bin, path.dirname(bin), path.relative(folder, bin)]) {
    assert.equal(findNesinspect(setting, folder, ''), NESINSPECT);
  }
  assert.throws(
    () => findNesinspect('', bin, path.relative('.', bin)),
    /not on the PATH.*setting mmc3kit\.nesinspect/,
  );
  assert.throws(() => findNesinspect(BANKED_S, folder, bin), /no program at .*Correct the setting/);
});

test('a project is configured until that has succeeded, and its ROMs are found', (t) => {
  const folder = scratchFolder(t);
  const add = (name: string) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), '');
    return buildCommands(folder).map((words) => words.slice(0, 2).join(' '));
  };
  assert.deepEqual(add('top.nes'), []);
  assert.deepEqual(add('Makefile'), ['make']);
  assert.deepEqual(add('CMakeLists.txt'), ['cmake -B', 'cmake --build']);
  assert.deepEqual(add('build/CMakeCache.txt'), ['cmake -B', 'cmake --build']);
  assert.deepEqual(add('build/cmake_install.cmake'), ['cmake --build']);
  assert.deepEqual(findRoms(folder), [path.join(folder, 'top.nes')]);
  add('build/game.nes');
  assert.deepEqual(findRoms(folder), [path.join(folder, 'build/game.nes')]);
});

test("check plays the game's script, and its findings have their lines", async (t) => {
  const folder = scratchFolder(t);
  const game = { folder, rom: copyOfBanked(folder) };
  const colours = async (details: object = {}) =>
    (await runCheck(NESINSPECT, { ...game, ...details }, ['--frames', '20', '--strict'])).filter(
      ({ check }) => check === 'color-0d',
    );
  assert.deepEqual(await colours(), []);
  fs.writeFileSync(path.join(folder, 'game.input'), '10 A\n');
  const finding = (await colours())[0] ?? assert.fail('no finding');
  assert.deepEqual(placeOfFinding(finding, game), {
    file: BANKED_S,
    line: lineWith(BANKED_S, '@forbidden') - 1,
  });
  assert.deepEqual(placeOfFinding({ ...finding, source: 'gone.s:3' }, game), {
    file: game.rom,
    line: 0,
  });
  assert.deepEqual(await colours({ ignore: ['color-0d'] }), []);
  await assert.rejects(colours({ rom: 'none.nes' }), /did not run.*none\.nes/);
});

test('a hover takes a name with all that it is a member of', () => {
  const at = (line: string, word: string) => {
    const columns = expressionAt(line, line.indexOf(word));
    return columns && line.slice(...columns);
  };
  assert.equal(at('x = foes[order[i]].box.hp + 1;', 'hp'), 'foes[order[i]].box.hp');
  assert.equal(at('x = foes[order[i]].box.hp + 1;', 'order'), 'order');
  assert.equal(at('--foe->hp;', 'hp'), 'foe->hp');
  assert.equal(at('nearest()->hp', 'hp'), undefined);
  assert.equal(at('lda sound::volume, x', 'volume'), 'sound::volume');
  assert.equal(at('sta $0300', '300'), '$0300');
  assert.equal(at('.proc main', 'proc'), undefined);
});

test("the extension has the kit's version", () => {
  const manifest = fs.readFileSync(path.join(__dirname, '../../package.json'), 'utf8');
  const { version } = JSON.parse(manifest) as { version: string };
  assert.equal(execFileSync(NESINSPECT, ['--version']).toString(), `nesinspect ${version}\n`);
});
