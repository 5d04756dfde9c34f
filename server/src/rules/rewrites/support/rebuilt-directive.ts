/** Recognises code whose one job is to put a directive together from a fmt.State and a verb. */
import { walk, type Binding, type Call, type Expr, type Ident, type Node } from '../../../syntax';
import { isNeverOverwritten } from '../../../analysis';
import { calleeName, type FileTypes } from '../../../types';
import { contains } from '../../../../../shared/span';
import { isPureCall, variablesIn } from '../../../edits';

export interface FormatParameters {
  readonly state: Binding;
  readonly verb: Binding;
}

const BUILDING_CALL = new RegExp(
  `^(?:${[
    'append|make|new',
    'fmt\\.State\\.(?:Flag|Width|Precision)',
    'fmt\\.(?:Sprint|Fprint|Append)f?',
    'strconv\\.(?:Itoa|FormatInt|AppendInt)',
    'unicode/utf8\\.AppendRune',
    '(?:strings\\.Builder|bytes\\.Buffer)\\.(?:Grow|String|Write(?:Byte|Rune|String)?)',
  ].join('|')})$`,
);

const FOREIGN_KINDS = new Set(['Return', 'Go', 'Defer', 'Send', 'FuncLit', 'Labeled', 'BadStmt']);

/** Pieces of a directive, and formats that print such pieces. */
const PIECES = /^(?:%[dcsv]|[%.+\-# 0])*$/;
const FLAG = /[+\-# 0]/;

/** The statement of `block` that holds a node. */
function statementIn(block: Node | undefined, node: Node): Node | undefined {
  let statement: Node | undefined = node;
  while (statement && statement.parent !== block) statement = statement.parent;
  return statement;
}

function declaringStatement({ declaration }: Binding): Node | undefined {
  const statement = declaration.kind === 'ValueSpec' ? declaration.parent : declaration;
  return statement?.parent && 'statements' in statement.parent ? statement : undefined;
}

/** Whether a variable lives and dies within one of some statements, as a loop's does. */
function isInternalTo(statements: ReadonlySet<Node>, variable: Binding): boolean {
  const own = declaringStatement(variable);
  return [...statements].some(
    (statement) => statement !== own && contains(statement, variable.ident),
  );
}

/** Every statement that mentions a variable behind `format`. Undefined if one comes too late. */
function statementsBehind(format: Expr, repeats: readonly Expr[]): Node[] | undefined {
  const statements = new Set<Node>();
  const variables = variablesIn([format]);
  for (const variable of variables) {
    if (isInternalTo(statements, variable)) continue;
    const block = declaringStatement(variable)?.parent;
    if (!block || variable.mentionedInBadCode) return undefined;
    for (const mention of [variable.ident, ...variable.references]) {
      if ([format, ...repeats].some((use) => contains(use, mention))) continue;
      const statement = statementIn(block, mention);
      if (!statement || statement.end > format.start) return undefined;
      statements.add(statement);
      for (const each of variablesIn([statement])) variables.add(each);
    }
  }
  return [...statements].sort((a, b) => a.start - b.start);
}

/** What the building code is seen to do. */
class Evidence {
  /** It does something else as well. */
  foreign = false;
  private text = '';
  private usesVerb = false;
  private readonly asked = new Set<string>();

  constructor(
    private readonly file: FileTypes,
    private readonly parameters: FormatParameters,
  ) {}

  /** A flag or a dot that the state was never asked about is the author's own choice. */
  get rebuildsDirective(): boolean {
    const ownFlag = FLAG.test(this.text) && !this.asked.has('fmt.State.Flag');
    const ownPrecision = this.text.includes('.') && !this.asked.has('fmt.State.Precision');
    const startsDirective = this.text
      .replace(/%%|%[dcsv]/g, (piece) => (piece === '%%' ? '%' : ''))
      .includes('%');
    return !this.foreign && this.usesVerb && startsDirective && !ownFlag && !ownPrecision;
  }

  note(node: Node): void {
    if (node.kind === 'Call') this.noteCall(node);
    else if (node.kind === 'Ident') this.noteName(node);
    else if (node.kind === 'BasicLit') this.noteConstant(node);
    else if (node.kind === 'Branch') this.foreign ||= node.label !== undefined;
    else this.foreign ||= FOREIGN_KINDS.has(node.kind);
  }

  private noteCall(call: Call): void {
    const name = calleeName(this.file, call) ?? '';
    this.asked.add(name);
    this.foreign ||= !isPureCall(this.file, call) && !BUILDING_CALL.test(name);
    // The state may be asked, but not written to.
    this.foreign ||= call.args.some(
      (arg) => arg.kind === 'Ident' && arg.binding === this.parameters.state,
    );
  }

  private noteName(name: Ident): void {
    const { binding, parent } = name;
    if (binding === this.parameters.verb) {
      // Code that compares the verb treats verbs differently.
      this.foreign ||= parent?.kind !== 'Call';
      this.usesVerb = true;
    } else if (binding?.role !== 'var' && binding !== this.parameters.state) {
      const meant = parent?.kind === 'Selector' && parent.member === name ? parent : name;
      const { mode } = this.file.meaningOf(meant);
      if (mode === 'constant') this.noteConstant(meant);
      else this.foreign ||= mode === 'variable';
    }
  }

  private noteConstant(expr: Expr): void {
    const { value, type } = this.file.meaningOf(expr);
    const isRune = type.kind === 'basic' && type.name.endsWith('rune') && value?.kind === 'int';
    const piece = isRune
      ? String.fromCharCode(Number(value.value))
      : value?.kind === 'string'
        ? value.value
        : '';
    this.foreign ||= !PIECES.test(piece);
    this.text += `${piece}|`;
  }
}

/**
 * If a format is a directive rebuilt by hand, the statements that do nothing but build it. There
 * are none for one built in place, as `"%" + string(verb)` is. `repeats` are its later uses.
 */
export function rebuildOf(
  file: FileTypes,
  format: Expr,
  repeats: readonly Expr[],
  parameters: FormatParameters,
): Node[] | undefined {
  const statements = isNeverOverwritten(parameters.verb)
    ? statementsBehind(format, repeats)
    : undefined;
  if (!statements) return undefined;
  const evidence = new Evidence(file, parameters);
  for (const root of [...statements, format]) {
    walk(root, (node) => {
      evidence.note(node);
      return !evidence.foreign;
    });
  }
  return evidence.rebuildsDirective ? statements : undefined;
}
