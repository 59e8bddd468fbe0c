/** Text as it is captured from a router's terminal: with prompts, pagers and control codes. */

export interface Line {
  number: number;
  /** Without its indent. */
  text: string;
  /** Undefined if a pager or a prompt has destroyed it. */
  indent: number | undefined;
}

const PAGER = /^\s*(?:<?-{2,3} ?\(?more(?: \d+%)?\)? ?-{2,3}>?)/i;
/** `R1#`, `R1(config-if)#`, `RP/0/RP0/CPU0:R1#`, `user@r1>` and the like. */
const PROMPT = /^(?:[\w./:-]+(\([\w./:-]+\))?#|[\w.-]+@[\w.:-]+([>#])|[\w.-]+>)\s*/;

/** What a terminal would show, after backspaces and carriage returns. */
function rendered(raw: string): string {
  // eslint-disable-next-line no-control-regex -- these are the terminal's codes
  const text = raw
    .replace(/\r?\x1b\[[02]?K/g, match => (match.length > 3 ? '\r' : ''))
    .replace(/\x1b\[[\d;?]*[A-Za-z]/g, '')
    .replace(/\r+$/, '');
  const shown: string[] = [];
  if (!/[\b\r]/.test(text)) return text;
  for (const char of text.slice(text.lastIndexOf('\r') + 1)) {
    if (char === '\b') shown.pop();
    else shown.push(char);
  }
  return shown.join('');
}

export function terminalLines(text: string): Line[] {
  return text.split(text.includes('\n') ? '\n' : '\r').flatMap((raw, i): Line[] => {
    let line = rendered(raw.replaceAll('\0', '')).replace(/[\u00a0\ufeff]/g, ' ');
    const prompt = PROMPT.exec(line);
    // What is typed at a configuration prompt is configuration; at any other it is a command.
    if (prompt && prompt[1] === undefined && prompt[2] !== '#') return [];
    const spoiler = prompt ?? PAGER.exec(line);
    if (spoiler) line = line.slice(spoiler[0].length);
    const content = line.trim();
    const indent = line
      .slice(0, line.length - line.trimStart().length)
      .replaceAll('\t', '        ').length;
    return content === ''
      ? []
      : [
          {
            number: i + 1,
            text: content.replace(/\s+/g, ' '),
            indent: spoiler ? undefined : indent,
          },
        ];
  });
}
