/** Diagnostics as SARIF 2.1.0, which code hosts show on a pull request. */
import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unique } from '../../language/model/collections.js';
import { SEVERITY, type Span } from '../../language/model/finding.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import manifest from '../../package.json' with { type: 'json' };
import type { Report } from './check.js';

function physicalLocation(analysis: Snapshot, span: Span): object {
  const path = relative('.', span.file);
  const { start, end } = analysis.range(span);
  return {
    artifactLocation: {
      uri: isAbsolute(path)
        ? pathToFileURL(path).href
        : path.split(sep).map(encodeURIComponent).join('/'),
    },
    region: {
      startLine: start.line + 1,
      startColumn: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    },
  };
}

/** In a SARIF message, square brackets could start a link. */
const plain = (text: string): { text: string } => ({ text: text.replace(/\](?=\()/g, '\\]') });

export function sarif(reports: readonly Report[]): object {
  const codes = unique(reports.map(({ finding }) => finding.code));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: {
          driver: {
            name: 'srtopo',
            version: manifest.version,
            rules: codes.map(id => ({
              id,
              shortDescription: { text: id },
              defaultConfiguration: { level: SEVERITY[id] },
            })),
          },
        },
        columnKind: 'utf16CodeUnits',
        results: reports.map(({ analysis, finding: { code, message, span, related = [] } }) => ({
          ruleId: code,
          ruleIndex: codes.indexOf(code),
          level: SEVERITY[code],
          message: plain(message),
          locations: [{ physicalLocation: physicalLocation(analysis, span) }],
          relatedLocations: related.map((other, id) => ({
            id,
            physicalLocation: physicalLocation(analysis, other.span),
            message: plain(other.message),
          })),
        })),
      },
    ],
  };
}
