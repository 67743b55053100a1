import { DebugProtocol as P } from '@vscode/debugprotocol';
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';

import { BANKED_S, Client, NESINSPECT, scratchFolder } from './client';

test('with no display the game goes on without a window, and says so', async (t) => {
  const client = new Client(t);
  await client.load({ window: undefined });
  await client.runTo(BANKED_S, '@cave');
  assert.match(client.said(), /without a window.*no display/);
});

test('so it does in a kit that has no window', async (t) => {
  const program = path.join(scratchFolder(t), 'nesinspect');
  fs.copyFileSync(NESINSPECT, program);
  const client = new Client(t, { program });
  await client.load({ window: true });
  await client.runTo(BANKED_S, '@cave');
  assert.match(client.said(), /without a window.*nesinspect-window is missing/);
});

test("the window's keys play, pause and end the game, and the editor follows", async (t) => {
  const flags = '-displayfd 1 -screen 0 960x600x24 -nolisten tcp -noreset -extension GLX';
  const server = spawn('Xvfb', flags.split(' '), { stdio: ['ignore', 'pipe', 'ignore'] });
  const env = { DISPLAY: `:${String(await once(server.stdout, 'data')).trim()}` };
  const client = new Client(t, { env });
  t.after(() => server.kill());
  const xdotool = (...words: string[]) =>
    execFileSync('xdotool', words, { env: { ...process.env, ...env } });

  await client.load({ window: undefined });
  await client.setExceptionBreakpointsRequest({ filters: [] });
  await client.runTo(BANKED_S, '@cave');
  assert.equal(client.said(), '');
  xdotool('search', '--sync', '--name', 'nesinspect', 'windowfocus', '--sync');

  await client.eventAfter('continued', () => xdotool('key', 'F5'));
  await client.breakAt(BANKED_S, { at: '@forbidden' });
  await client.eventAfter('stopped', () => xdotool('keydown', 'x'));
  xdotool('keyup', 'x');
  await client.assertAt(BANKED_S, '@forbidden');
  const stop = await client.eventAfter<P.StoppedEvent>('stopped', () => xdotool('key', 'F11'));
  assert.equal(stop.reason, 'step');

  await client.eventAfter('terminated', () => xdotool('key', 'ctrl+q'));
  assert.ok(fs.existsSync(path.join(client.folder, 'game.sav')));
  assert.doesNotMatch(
    fs.readFileSync(path.join(client.folder, 'mmc3kit/inspector.json'), 'utf8'),
    /banked/,
  );
});
