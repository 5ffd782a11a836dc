import type { Report } from '@/lib/contracts/report';
import { dedent } from '@/runner/ecosystems/kit/reproduce/source-text';
import { isStatement, splitBlocks, startsError, startsTranscript } from './blocks';
import type { Claim, Role, Statement, Subject } from './claim';
import { documentOf, scriptOfPage, type InputDocument } from './documents';
import { readLabel, type Label } from './labels';
import { inAnyNotation } from './notation';
import { readOutput, readParagraph, stated } from './remarks';
import { isCommand, readScriptRun } from './session';
import { readTableRow, type Columns } from './table';
import { isCall, tokenize } from './tokens';

export interface Snippet {
  tag: string;
  text: string;
  /** Set when it stands under "Expected" or "Actual", which then says what its results are. */
  role: Role | null;
  /** Came with an answer to our question. */
  answer: boolean;
  /** Its caption says that it works: it is there for comparison. */
  fine?: boolean;
}

/** A code span, a quotation or a line in a block that is neither code to run nor a result. */
export interface Mention {
  text: string;
  sentence: number;
  /** Stands by itself, with no words around it. */
  bare: boolean;
}

export interface ReadReport {
  title: string;
  mentions: Mention[];
  snippets: Snippet[];
  /** The blocks that are not called a result. Code is among them only if it may have a file's name. */
  documents: InputDocument[];
  /** Code inside sentences, in the order in which it comes. */
  inline: string[];
  /** Command lines inside sentences. */
  commands: string[];
  claims: Claim[];
  /** Verdicts and counts, which are looked at only where no claim gives a check. */
  properties: Claim[];
}

const OUTPUT_TAGS = /^(?:json5?|jsonc|html|xml|css|ya?ml|csv|diff|patch|log|output|md|markdown|toml|ini|sql)$/;
const SHELL_TAGS = /^(?:sh|bash|zsh|shell)$/;
const REMARKED_CALL = /\)[;\s]{0,40}(?:\/\/|# |===? )/;
const MAYBE_CODE = /^\s{0,20}(?:await |new |\()?[\w$.]{1,200}\(|^[\w$]{1,80}\.[\w$.]{1,200};?(?: {1,20}(?:\/\/|#)|$)/;
const SETTING = /^[\w.-]{1,80} = [^(]*$/;
/** Parts results of which any would do, inside a block or between two. */
const OR = /^\W{0,8}or(?: (?:maybe|perhaps|even|possibly))?\W{0,8}$/i;
const CONTROL =
  /^\W{0,6}(?:correct|working|(?:this|it|these|the following) (?:one )?(?:works?|is fine))\b(?!.*\b(?:but|not)\b)/i;
const ASIDE =
  /\b(?:work(?:ed|ing)?[ -]?around|(?:suggested|proposed|possible|easy|simple) fix|fix(?:ed|es)? (?:is|would|it|this)|be fixed by|the (?:culprit|cause|offending))\b/i;

/** The two results that a diff sets against each other. A patch, which names its files, has none. */
function sidesOfDiff(lines: string[]): string[] {
  if (lines.some((line) => /^(?:diff --git|@@ -\d|--- a\/)/.test(line))) return [];
  const body = lines.filter((line) => !/^[-+]{1,3} ?(?:expected|actual|received)\b/i.test(line));
  if (!body.some((line) => /^[-+]/.test(line))) return [];
  const margin = body.every((line) => /^(?:[-+ ] |.?$)/.test(line)) ? 2 : 1;
  return ['+', '-'].map((other) =>
    body
      .filter((line) => !line.startsWith(other))
      .map((line) => (/^[-+ ]/.test(line) ? line.slice(margin) : line))
      .join('\n')
      .trim(),
  );
}

class ReportReader {
  readonly mentions: Mention[] = [];
  readonly snippets: Snippet[] = [];
  readonly documents: InputDocument[] = [];
  readonly inline: string[] = [];
  readonly commands: string[] = [];
  readonly claims: Claim[] = [];
  readonly properties: Claim[] = [];
  private sentence = 0;
  private section: Label['role'] = null;
  /** Set until the first text after a label, which may be a bare value. */
  private labelled = false;
  private leadsTo: Label['role'] = null;
  private hedged = false;
  private paragraph: string[] = [];
  /** The last line of prose since a block. */
  private caption = '';
  private columns: Columns | null = null;
  /** What our question was about, while its answer is read. */
  private asked: { subject: Subject | null } | null = null;

  readField(text: string | undefined, role: Role | null, asked: ReportReader['asked'] = null): void {
    [this.section, this.labelled, this.leadsTo, this.asked] = [role, role !== null, null, asked];
    for (const block of splitBlocks(text ?? '')) {
      if (block.kind === 'prose') this.readLine(block.text);
      else {
        this.endParagraph();
        const script = block.tag === 'html' ? scriptOfPage(block.text) : null;
        this.readVerbatim(script ? '' : block.tag, script ?? block.text);
        this.caption = '';
      }
    }
    this.endParagraph();
  }

  private get role(): Role | null {
    return this.section === 'aside' ? null : this.section;
  }

  private placed(statements: Statement[], labelled: boolean): Claim[] {
    const source = this.asked ? 'answer' : labelled ? 'label' : 'prose';
    return statements.map((statement) => {
      const subject = statement.subject ?? this.asked?.subject ?? null;
      return { ...statement, subject, source, sentence: this.sentence, snippets: this.snippets.length };
    });
  }

  private add(statements: Statement[], labelled: boolean): void {
    for (const claim of this.placed(statements, labelled)) this.claims.push(claim);
    this.sentence++;
  }

  private readLine(line: string): void {
    const last = this.claims.at(-1);
    if (last?.role === 'expected' && this.caption === '' && OR.test(line)) last.hedged = true;
    if (line.trim()) this.caption = line;
    const row = readTableRow(line, this.columns);
    this.columns = row?.columns ?? null;
    const label = row ? null : readLabel(line);
    if (row || label || /^\s{0,12}(?:$|[-*+] |\d{1,2}[.)] )/.test(line)) this.endParagraph();
    if (row) {
      this.noteInline(line);
      for (const text of row.inputs) this.mentions.push({ text, sentence: this.sentence, bare: true });
      this.add(row.statements, true);
    } else if (label) {
      [this.section, this.labelled, this.leadsTo] = [label.role, true, null];
      this.hedged = false;
      if (label.rest) this.paragraph.push(label.rest);
      this.endParagraph();
      // "Expected: 3" is about its own line only.
      if (label.rest && !this.leadsTo) this.section = null;
    } else if (line.trim() && !/^(?:[-=_*]{3,80}|_No response_)$/.test(line.trim())) {
      this.paragraph.push(line.trim().replace(/^(?:[-*+>]|\d{1,2}[.)]) /, ''));
    }
  }

  private noteInline(text: string): void {
    tokenize(text).forEach(({ kind, quoted, text: code }, at, tokens) => {
      if (kind !== 'marked' || quoted) return;
      if (isCommand(code, tokens[at - 1]?.text ?? '')) this.commands.push(code.replace(/^\$ /, ''));
      else if (isCall(code) || isStatement(code)) this.inline.push(code);
    });
  }

  private endParagraph(): void {
    if (this.paragraph.length === 0) return;
    const text = this.paragraph.join('\n');
    this.paragraph = [];
    this.noteInline(text);
    const sentences = readParagraph(text, { role: this.role ?? 'actual', opens: this.labelled && this.role !== null });
    for (const { statements, properties = [], mentions = [], bare = false } of sentences) {
      for (const { text: span } of mentions) this.mentions.push({ text: span, sentence: this.sentence, bare });
      this.properties.push(...this.placed(properties, this.role !== null));
      this.add(statements, this.role !== null);
    }
    this.hedged = sentences.at(-1)?.hedged ?? false;
    this.leadsTo = ASIDE.test(text.slice(-200)) ? 'aside' : (sentences.at(-1)?.leadsTo ?? null);
    this.labelled = false;
  }

  /** With nothing to run before it, a block under "Actual" or after "this fails:" is what went in. */
  private mayBeInput(role: Role): boolean {
    return role === 'actual' && this.snippets.length + this.documents.length === 0;
  }

  private readVerbatim(tag: string, text: string): void {
    const { file, output } = readScriptRun(text) ?? {};
    if (output !== undefined && (file || this.snippets.length > 0)) {
      const role = this.leadsTo === 'expected' || this.section === 'expected' ? 'expected' : 'actual';
      if (file) this.snippets.push({ tag: file.extension, text: file.text, role: null, answer: this.asked !== null });
      return this.add(output ? [stated(role, readOutput(output))] : [], true);
    }
    const lines = text.split('\n');
    const cue = this.section === 'aside' ? this.section : (this.leadsTo ?? this.section);
    const role = cue === 'aside' ? null : cue;
    const transcript = lines.some((line) => startsTranscript(line.trimStart()));
    const errorAt = transcript ? -1 : lines.findIndex((line) => startsError(line));
    // A runtime may quote the line that threw above the error, under the name of its file.
    const code = /^\S{1,300}:\d{1,7}$/.test(lines[0] ?? '') ? [] : lines.slice(0, errorAt < 0 ? undefined : errorAt);
    // After an example, `a = 1` is more likely what it wrote out, in a format such as TOML.
    const mayBeOutput = this.snippets.length > 0 && !this.asked && (role !== null || /^te?xt$/.test(tag));
    const states = (line: string) => isStatement(line) && !(mayBeOutput && SETTING.test(line));
    const calls = (line: string) => REMARKED_CALL.test(line) || inAnyNotation('typicalCall', line);
    const isAnswered = (line: string, at: number) => MAYBE_CODE.test(line) && /^=> /.test(code[at + 1] ?? '');
    const surely = transcript || code.some((line, at) => states(line.trim()) || calls(line) || isAnswered(line, at));
    const maybe = (SHELL_TAGS.test(tag) && errorAt < 0) || code.some((line) => MAYBE_CODE.test(line));
    const opensCode = this.snippets.length === 0 && this.inline.length === 0 && !this.asked;
    const isCode = transcript || (!OUTPUT_TAGS.test(tag) && (surely || (maybe && (!role || opensCode))));
    const document = { ...documentOf(tag, text, this.caption), sentence: this.sentence };
    const isError = errorAt >= 0 || readOutput(text).kind === 'error';
    const isInput = !isCode && !isError && cue !== 'aside' && tag !== 'diff' && (!role || this.mayBeInput(role));
    if (text.trim() && (isInput || (document.name && !transcript))) this.documents.push(document);
    const sides = tag === 'diff' && cue !== 'aside' ? sidesOfDiff(lines) : [];
    if (sides.length > 0) {
      this.add(
        sides.map((side) => stated('cited', { kind: 'value', text: side, loose: false })),
        true,
      );
    } else if (isCode) {
      const snippet = { tag, text: dedent(code), role, answer: this.asked !== null, fine: CONTROL.test(this.caption) };
      // People give output the tag of the shell in which they saw it.
      if (SHELL_TAGS.test(tag) && !surely && this.snippets.length > 0 && cue !== 'aside')
        this.add([stated('shown', readOutput(text))], true);
      // A sentence about a cause may still lead up to the example, but a heading about a fix does not.
      if (cue !== 'aside' || (this.snippets.length === 0 && this.section !== 'aside')) this.snippets.push(snippet);
      if (errorAt >= 0) this.add([stated('actual', readOutput(lines.slice(errorAt).join('\n')))], true);
    } else if (lines.some((line) => readLabel(line)?.role === 'expected')) {
      // Test runners and people both put "Expected: 3" and "Received: 4" into one block.
      for (const line of lines) this.readLine(line);
      this.endParagraph();
    } else if (cue !== 'aside' && tag !== 'diff' && text.trim()) {
      const outcome = readOutput(text);
      const subject = this.inline.length > 0 && this.snippets.length === 0 ? { code: this.inline.at(-1) ?? '' } : null;
      // What an example printed before it failed is a result too.
      const printed = outcome.kind === 'error' && errorAt > 0 ? code.join('\n').trimEnd() : '';
      const outcomes = printed ? [readOutput(printed), outcome] : [outcome];
      const said = role ?? (outcome.kind === 'error' ? 'actual' : 'shown');
      if (said === 'shown' && lines.length === 1) this.mentions.push({ text, sentence: this.sentence, bare: true });
      this.add(
        outcomes.map((one) => ({
          ...stated(said, one),
          subject,
          hedged: this.hedged || lines.some((line) => OR.test(line)),
        })),
        true,
      );
    }
    [this.leadsTo, this.labelled, this.hedged] = [null, false, false];
    if (!isCode) this.section = null;
  }
}

/** Finds the code in a report and all that it says about results, in time linear in its length. */
export function readReport(report: Report): ReadReport {
  const reader = new ReportReader();
  reader.readField(report.description, null);
  reader.readField(report.steps, null);
  reader.readField(report.expected, 'expected');
  reader.readField(report.actual, 'actual');
  reader.readField(report.error, 'actual');
  reader.readField(report.title, null);
  for (const { question, answer } of report.answers) {
    const code = /^What should `([^`]{1,2000})`/.exec(question)?.[1];
    reader.readField(answer, code ? 'expected' : null, { subject: code ? { code } : null });
  }
  const { snippets, documents, inline, commands, claims, properties, mentions } = reader;
  return { title: report.title, mentions, snippets, documents, inline, commands, claims, properties };
}
