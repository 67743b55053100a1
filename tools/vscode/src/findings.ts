// Runs `nesinspect check`, and reads the findings of its report. Nothing here needs the editor.
import { execFile } from 'node:child_process';

import { Trouble, findInput, findSource } from './files';

/** The keys that the report and the adapter's output events share. */
export interface Finding {
  check: string;
  severity: 'error' | 'warning' | 'note';
  message: string;
  fix: string;
  frame: number;
  source: string | null;
  callers: { symbol: string | null; source: string | null }[];
}

export interface Place {
  file: string;
  /** From 0, as the editor counts. */
  line: number;
}

export interface Game {
  folder: string;
  rom: string;
  input?: string;
  ignore?: string[];
}

const MAX_REPORT_BYTES = 256 << 20;

export function checkArguments(game: Game, extra: string[]): string[] {
  const ownInput = extra.some((word) => /^--input(=|$)/.test(word));
  const input = ownInput ? undefined : (game.input ?? findInput(game.folder, game.rom));
  return [
    ...['check', game.rom, '--quiet', '--json', '-'],
    ...(input === undefined ? [] : ['--input', input]),
    ...(game.ignore ?? []).flatMap((rule) => ['--ignore', rule]),
    ...extra,
  ];
}

export function runCheck(
  nesinspect: string,
  game: Game,
  extra: string[],
  signal?: AbortSignal,
): Promise<Finding[]> {
  return new Promise((resolve, reject) => {
    const options = { cwd: game.folder, maxBuffer: MAX_REPORT_BYTES, signal };
    execFile(nesinspect, checkArguments(game, extra), options, (error, report, messages) => {
      // Status 1 is a game that fails its check, and still has a report.
      if (error !== null && error.code !== 1) {
        reject(new Trouble(`The check did not run: ${messages.trim() || error.message}`));
        return;
      }
      try {
        resolve((JSON.parse(report) as { findings: Finding[] }).findings);
      } catch {
        reject(new Trouble(`The check gave no report: ${messages.trim()}`));
      }
    });
  });
}

/** Where "src/main.c:88" is, if that file can be found. */
export function placeOf(source: string | null, game: Game): Place | undefined {
  const [, name, line] = /^(.+):(\d+)$/.exec(source ?? '') ?? [];
  const file = name === undefined ? undefined : findSource(name, game.folder, game.rom);
  return file === undefined ? undefined : { file, line: Math.max(Number(line) - 1, 0) };
}

/** Its own line, or else the nearest caller's, or else the ROM. */
export function placeOfFinding(finding: Finding, game: Game): Place {
  const places = [finding, ...finding.callers].map(({ source }) => placeOf(source, game));
  return places.find((place) => place !== undefined) ?? { file: game.rom, line: 0 };
}
