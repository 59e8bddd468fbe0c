/** Problems as SARIF 2.1.0, which code hosts show on a pull request. */
import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { uniqueBy } from '../../language/analysis.js';
import type { FileRange, Problem } from '../../language/shapes.js';
import manifest from '../../package.json' with { type: 'json' };

export function sarif(problems: readonly Problem[]): object {
  const rules = uniqueBy(problems, ({ code }) => code).map(({ code, severity }) => ({
    id: code,
    shortDescription: { text: code },
    defaultConfiguration: { level: severity },
  }));
  const codes = rules.map(({ id }) => id);
  const run = {
    tool: { driver: { name: 'srtopo', version: manifest.version, rules } },
    columnKind: 'utf16CodeUnits',
    // By default, a lone carriage return would end no line (SARIF 2.1.0, 3.14.20).
    newlineSequences: ['\r\n', '\n', '\r'],
    results: problems.map(problem => resultOf(problem, codes.indexOf(problem.code))),
  };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  };
}

function resultOf(problem: Problem, ruleIndex: number): object {
  const { code, severity, message, related = [] } = problem;
  return {
    ruleId: code,
    ruleIndex,
    level: severity,
    message: messageOf(message),
    locations: [{ physicalLocation: physicalLocation(problem) }],
    relatedLocations: related.map((other, id) => ({
      id,
      physicalLocation: physicalLocation(other),
      message: messageOf(other.message),
    })),
  };
}

/**
 * Braces would make a placeholder, and are doubled (SARIF 2.1.0, 3.11.5). `[text](target)` would
 * make a link, and has its bracket escaped, with any backslashes that would undo that (3.11.6).
 */
function messageOf(text: string): object {
  const withoutPlaceholders = text.replace(/[{}]/g, '$&$&');
  return { text: withoutPlaceholders.replace(/(\\*)\](?=\()/g, '$1$1\\]') };
}

function physicalLocation({ file, range: { start, end } }: FileRange): object {
  return {
    artifactLocation: { uri: artifactUri(file) },
    region: {
      startLine: start.line + 1,
      startColumn: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    },
  };
}

/** Relative to the working folder, unless the file is on another drive. */
function artifactUri(file: string): string {
  const path = relative('.', file);
  if (isAbsolute(path)) return pathToFileURL(path).href;
  return path.split(sep).map(encodeURIComponent).join('/');
}
