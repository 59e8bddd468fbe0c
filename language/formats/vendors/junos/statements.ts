/** From the lines of a Junos config, in braces or as `set` commands, to statements. */
import { LONGEST_STATEMENT, startsWithWords, type Statement } from '../../import/rules.js';
import type { TerminalLine } from '../../import/terminal-text.js';

const TOP_LEVEL = 'system|interfaces|protocols|routing-options|policy-options|groups';
const JUNOS_LINE = new RegExp(`^(?:set (?:${TOP_LEVEL}) |(?:replace: ?)?(?:${TOP_LEVEL}) ?\\{)`);
const TOKEN = /"(?:[^"\\]|\\.)*"|<[^<> ]*>|\/\*|\*\/|#.*|[{};[\]]|[^\s{};[\]"]+/g;
/** `{master:0}[edit]`, which the CLI prints above its prompt. */
const STATUS_LINE = /^\{\S+\}(?:\[edit.*\])?$/;
const IGNORED_TAG = /^(?:protect|replace):$/;
const DEEPEST = 40;
const LONGEST_LIST = 200;

export function looksLikeJunos(lines: readonly TerminalLine[]): boolean {
  return lines.some(({ text }) => JUNOS_LINE.test(text));
}

export function junosStatements(file: string, lines: readonly TerminalLine[]): Statement[] {
  const loader = new ConfigLoader(file);
  for (const line of lines) loader.load(line);
  return loader.activeStatements();
}

/** Takes lines one by one, as the router's own CLI would. */
class ConfigLoader {
  private statements: Statement[] = [];
  private readonly deactivated = new Set<string>();
  /** Where `edit` commands have led. */
  private editPath: string[] = [];
  /** The words before each open brace. */
  private readonly openBlocks: string[][] = [];
  /** The words since the last brace or semicolon. */
  private pending: string[] = [];
  private inComment = false;

  constructor(private readonly file: string) {}

  load(line: TerminalLine): void {
    const tokens = this.tokensOf(line);
    if (this.openBlocks.length === 0 && !tokens.includes('{')) {
      this.runCommand(tokens, line);
    } else if (!STATUS_LINE.test(line.text)) {
      for (const token of tokens) this.takeInBraces(token, line);
    }
  }

  activeStatements(): Statement[] {
    if (this.deactivated.size === 0) return this.statements;
    return this.statements.filter(statement => !this.isDeactivated(statement));
  }

  /** The words and signs of a line, without comments and quotes. */
  private tokensOf({ text }: TerminalLine): string[] {
    const tokens: string[] = [];
    for (const token of text.match(TOKEN) ?? []) {
      if (token === '/*') this.inComment = true;
      else if (token.endsWith('*/')) this.inComment = false;
      else if (!this.inComment && !token.startsWith('#')) tokens.push(token.replace(/^"|"$/g, ''));
    }
    return tokens;
  }

  private runCommand(tokens: readonly string[], line: TerminalLine): void {
    const [verb, ...rest] = tokens;
    const path = [...this.editPath, ...rest];
    switch (verb) {
      case 'set':
        this.add(path, line);
        break;
      case 'edit':
        this.editPath = path;
        break;
      case 'top':
        this.editPath = [];
        break;
      case 'deactivate':
        this.deactivated.add(path.join(' '));
        break;
      case 'activate':
        this.deactivated.delete(path.join(' '));
        break;
      case 'delete':
        this.deleteUnder(path.join(' '));
        break;
      default:
        if (line.text.endsWith(';')) this.add(tokens.slice(0, -1), line);
    }
  }

  private takeInBraces(token: string, line: TerminalLine): void {
    switch (token) {
      case '{':
        this.openBlocks.push(this.pending);
        this.addInBlock([], line);
        break;
      case ';':
        this.addInBlock(this.pending, line);
        break;
      case '}':
        this.openBlocks.pop();
        break;
      default:
        this.pending.push(token);
        return;
    }
    this.pending = [];
  }

  private addInBlock(words: readonly string[], line: TerminalLine): void {
    if (this.openBlocks.length <= DEEPEST) this.add([...this.openBlocks.flat(), ...words], line);
  }

  private add(words: readonly string[], { number }: TerminalLine): void {
    if (words.includes('inactive:')) return;
    const untagged = words.filter(word => !IGNORED_TAG.test(word));
    for (const single of oneForEachItem(untagged)) {
      const text = single.join(' ');
      if (text.length > LONGEST_STATEMENT) continue;
      this.statements.push({ file: this.file, line: number, text });
    }
  }

  private deleteUnder(path: string): void {
    this.statements = this.statements.filter(({ text }) => !startsWithWords(text, path));
  }

  private isDeactivated({ text }: Statement): boolean {
    const words = text.split(' ');
    return words.some((_, i) => this.deactivated.has(words.slice(0, i + 1).join(' ')));
  }
}

/** `export [ a b ]` is two statements. */
function oneForEachItem(words: string[]): string[][] {
  const open = words.indexOf('[');
  const close = words.indexOf(']');
  if (open < 0 || close < open) return [words];
  const before = words.slice(0, open);
  const items = words.slice(open + 1, close).slice(0, LONGEST_LIST);
  const after = words.slice(close + 1);
  return items.map(item => [...before, item, ...after]);
}
