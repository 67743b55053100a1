// The findings in the Problems list: those of the last check, and those met while playing.
import * as vscode from 'vscode';

import { Finding, Game, placeOf, placeOfFinding, runCheck } from './findings';

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  note: vscode.DiagnosticSeverity.Information,
};

function wholeLine(line: number): vscode.Range {
  return new vscode.Range(line, 0, line, 1000);
}

export class Problems implements vscode.Disposable {
  private readonly list = vscode.languages.createDiagnosticCollection('nesinspect');
  private running = new AbortController();

  /** Empties the list, and gives up a check of the earlier build. */
  clear(): void {
    this.running.abort();
    this.running = new AbortController();
    this.list.clear();
  }

  /** Gives the number of findings, or nothing if a later check took over. */
  async check(nesinspect: string, game: Game, extra: string[]): Promise<number | undefined> {
    const { signal } = this.running;
    try {
      const findings = await runCheck(nesinspect, game, extra, signal);
      if (signal.aborted) return undefined;
      for (const finding of findings) this.add(finding, game);
      return findings.length;
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    }
  }

  add(finding: Finding, game: Game): void {
    const place = placeOfFinding(finding, game);
    const uri = vscode.Uri.file(place.file);
    const listed = this.list.get(uri) ?? [];
    const same = (old: vscode.Diagnostic) =>
      old.code === finding.check &&
      old.range.start.line === place.line &&
      old.message.startsWith(finding.message);
    if (listed.some(same)) return;

    const text = `${finding.message} (first in frame ${finding.frame})\n${finding.fix}`;
    const problem = new vscode.Diagnostic(
      wholeLine(place.line),
      text,
      SEVERITIES[finding.severity],
    );
    problem.source = 'nesinspect';
    problem.code = finding.check;
    problem.relatedInformation = finding.callers.flatMap(({ source, symbol }) => {
      const caller = placeOf(source, game);
      if (caller === undefined) return [];
      const location = new vscode.Location(vscode.Uri.file(caller.file), wholeLine(caller.line));
      return [new vscode.DiagnosticRelatedInformation(location, `from ${symbol ?? 'here'}`)];
    });
    this.list.set(uri, [...listed, problem]);
  }

  dispose(): void {
    this.running.abort();
    this.list.dispose();
  }
}
