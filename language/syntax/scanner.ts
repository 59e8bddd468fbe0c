/** Cuts text into words, numbers, addresses, strings and signs. It knows no keyword and allocates nothing. */

export type Kind = 'word' | 'string' | 'number' | 'address' | 'sign' | 'comment' | 'junk' | 'end';

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_\u200c\u200d]*(?:[-./][\p{L}\p{M}\p{N}_\u200c\u200d]+)*/uy;
// Generous on purpose, so that `10.0.0.256/33` is one token and gets `invalid-prefix`.
const ADDRESS = /(?:[\w.]{0,64}:[\w.:]*|\d+\.(?!\.)[\w.]*|\d+(?=\/\d))(?:\/(?![/*])\w*)?/y;
const ALPHANUMERIC_RUN = /[\p{L}\p{M}\p{N}_]+(?:[-./][\p{L}\p{M}\p{N}_]+)*/uy;
const WIDE_SPACE = /[\s\u0085\u200b]/;
const REST_OF_LINE = /[^\r\n]*/y;
const STRING = /"[^"\r\n]*"/y;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isAsciiLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
const continuesToken = (code: number): boolean =>
  code === 45 || code === 46 || code === 47 || code === 58 || code > 127;

export class Scanner {
  kind: Kind = 'end';
  start = 0;
  end = 0;
  /** No token other than a comment stands before this one on its line. */
  firstOnLine = false;
  private atLineStart = true;
  private commentsCanClose = true;

  constructor(private readonly source: string) {}

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  /** Moves to the next token, comments included. */
  next(): Kind {
    this.skipSpace();
    this.firstOnLine = this.atLineStart;
    this.kind = this.start < this.source.length ? this.scan() : 'end';
    if (this.kind !== 'comment') this.atLineStart = false;
    return this.kind;
  }

  /** Moves to the next token that is not a comment. */
  nextCode(): Kind {
    while (this.next() === 'comment');
    return this.kind;
  }

  private skipSpace(): void {
    let at = this.end;
    for (; at < this.source.length; at++) {
      const code = this.source.charCodeAt(at);
      if (code === 10 || code === 13) this.atLineStart = true;
      else if (
        code !== 32 &&
        !((code < 32 || code > 127) && WIDE_SPACE.test(this.source.charAt(at)))
      )
        break;
    }
    this.start = this.end = at;
  }

  private scan(): Kind {
    const { source, start } = this;
    const code = source.charCodeAt(start);
    if (isDigit(code)) return this.scanNumber();
    if (isAsciiLetter(code)) {
      let at = start + 1;
      while (isAsciiLetter(source.charCodeAt(at)) || isDigit(source.charCodeAt(at))) at++;
      this.end = at;
      if (!continuesToken(source.charCodeAt(at))) return 'word';
      if (source[at] === ':' && this.match(ADDRESS)) return 'address';
    }
    const after = source[start + 1];
    switch (source[start]) {
      case '{':
      case '}':
      case ',':
      case ';':
      case '\u2013':
        return this.take(1, 'sign');
      case '-':
        return this.take(after === '-' || after === '>' ? 2 : 1, 'sign');
      case '.':
        return after === '.' ? this.take(2, 'sign') : this.take(1, 'junk');
      case ':':
        return after === ':' && this.match(ADDRESS) ? 'address' : this.take(1, 'junk');
      case '#':
        return this.takeLine('comment');
      case '/':
        return after === '/'
          ? this.takeLine('comment')
          : after === '*'
            ? this.scanBlockComment()
            : this.take(1, 'junk');
      case '"':
        return this.match(STRING) ? 'string' : this.takeLine('junk');
      default:
        return this.match(WORD)
          ? 'word'
          : this.take((source.codePointAt(start) ?? 0) > 0xffff ? 2 : 1, 'junk');
    }
  }

  private scanNumber(): Kind {
    let at = this.start;
    while (isDigit(this.source.charCodeAt(at))) at++;
    const after = this.source.charCodeAt(at);
    if (after !== 45 && (isAsciiLetter(after) || continuesToken(after))) {
      if (this.match(ADDRESS)) return 'address';
      if (/\p{L}|_/u.test(this.source.charAt(at)) && this.match(ALPHANUMERIC_RUN)) return 'junk';
    }
    this.end = at;
    return 'number';
  }

  /** An unclosed comment spoils its own line only, like any other syntax error. */
  private scanBlockComment(): Kind {
    const close = this.commentsCanClose ? this.source.indexOf('*/', this.start + 2) : -1;
    if (close < 0) {
      this.commentsCanClose = false;
      return this.takeLine('junk');
    }
    this.end = close + 2;
    if (/[\r\n]/.test(this.text)) this.atLineStart = true;
    return 'comment';
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    const found = pattern.test(this.source);
    if (found) this.end = pattern.lastIndex;
    return found;
  }

  private take(length: number, kind: Kind): Kind {
    this.end = this.start + length;
    return kind;
  }

  private takeLine(kind: Kind): Kind {
    this.match(REST_OF_LINE);
    return kind;
  }
}
