/** What a function does with a text that it is given: shows it, or looks into it. */
import { memoized } from '../../../shared/memo';
import { declarationsMentioning, Summary, type Subject } from '../analysis';
import { functionBody, walk, withParens, type Binding, type Call, type Expr } from '../syntax';
import { calleeName, isStringType, type Declared, type Entity, type FileTypes } from '../types';
import { fieldFilledBy } from './fields';
import { parametersFromEnd, placeFromEnd } from './parameters';
import type { Recognizer } from './recognizer';

/** `interpreted`: it may be formatted, searched or compared, so a directive in it may be meant. */
type TextUse = 'shown' | 'interpreted' | 'unknown';

const SEARCHES =
  /^(?:strings\.(?:Contains|Index|Count|Replace|Split|Cut|HasPrefix|EqualFold|NewReplacer)|regexp\.|reflect\.|text\/template\.)/;
const WRITES =
  /^(?:append|copy|errors\.New|io\.WriteString|strconv\.(?:Append)?Quote|log\/slog\..*|log\.(?:Logger\.)?Output|.*\.Write(?:String)?)$/;

const worstOf = (uses: readonly TextUse[]): TextUse =>
  uses.includes('interpreted') ? 'interpreted' : uses.includes('shown') ? 'shown' : 'unknown';

export class MessageUses {
  readonly ofParameter = new Summary<Declared, TextUse, number>({
    compute: (fn, fromEnd) => {
      const node = fn.declaration.node();
      const hasBody = node.kind === 'FuncDecl' && functionBody(node);
      const param = hasBody ? parametersFromEnd(node.type)[fromEnd] : undefined;
      return param ? this.ofVariable(fn.file, param, new Set()) : 'unknown';
    },
    unknown: 'unknown',
  });

  /** Whether its package formats what a field holds, or the text of an error in a variable. */
  readonly isKeptAsFormat = new Summary<Subject, boolean>({
    compute: (holder) => {
      const home = 'file' in holder ? holder.file : holder.origin?.file;
      let found = false;
      for (const declaration of home
        ? declarationsMentioning({ file: home, name: holder.name })
        : []) {
        const file = home?.package.file(declaration.file);
        walk(declaration.body() ?? declaration.node(), (node) => {
          if (file && node.kind === 'Ident' && node.name === holder.name)
            found ||= this.leadsToFormat(file, node);
          return !found;
        });
      }
      return found;
    },
    unknown: false,
  });

  constructor(private readonly recognizer: Recognizer) {}

  /** `name`, `x.name`, `name.Error()` or a concatenation with one, in a format's place. */
  leadsToFormat(file: FileTypes, mention: Expr): boolean {
    for (let expr = mention, outer = expr.parent; outer; outer = expr.parent) {
      if (outer.kind === 'Call' && outer.callee !== expr) {
        if (this.isFormatOf(file, outer, expr)) return true;
        // A helper that styles a text hands it back.
        if (this.recognizer.describe(file, outer.callee)?.style === 'format') return false;
        if (!isStringType(file.typeOf(outer))) return false;
      }
      if (outer.kind === 'Assign') {
        const target = outer.targets[outer.values.indexOf(expr)];
        const binding = target?.kind === 'Ident' ? target.binding : undefined;
        return !!binding?.references.some(
          (each) => each.parent?.kind === 'Call' && this.isFormatOf(file, each.parent, each),
        );
      }
      if (
        outer.kind !== 'Selector' &&
        outer.kind !== 'Call' &&
        outer.kind !== 'Binary' &&
        outer.kind !== 'Paren'
      )
        break;
      expr = outer;
    }
    return false;
  }

  /** Whether the function that has a text shows it, and does nothing else with it. */
  isShown(file: FileTypes, text: Expr): boolean {
    return this.ofValue(file, text, new Set()) === 'shown';
  }

  private isFormatOf(file: FileTypes, call: Call, arg: Expr): boolean {
    const callee = this.recognizer.describe(file, call.callee);
    const place = callee?.formatFromEnd;
    if (!callee || place === undefined || placeFromEnd(file, call, arg) !== place) return false;
    const operands = call.args[call.args.indexOf(arg) + place - callee.operandsFromEnd];
    return operands !== undefined && !(operands.kind === 'Ident' && operands.name === 'nil');
  }

  private ofVariable(file: FileTypes, binding: Binding, seen: Set<Binding>): TextUse {
    if (seen.has(binding)) return 'unknown';
    seen.add(binding);
    return worstOf(binding.references.map((mention) => this.ofValue(file, mention, seen)));
  }

  private ofValue(file: FileTypes, written: Expr, seen: Set<Binding>): TextUse {
    const expr = withParens(written);
    const { parent } = expr;
    switch (parent?.kind) {
      case 'Binary': {
        if (parent.operator === '+') return this.ofValue(file, parent, seen);
        return file.constantOf(parent.left === expr ? parent.right : parent.left)
          ? 'unknown'
          : 'interpreted';
      }
      case 'Call':
        return this.ofArgument(file, parent, expr, seen);
      case 'KeyValue':
      case 'CompositeLit':
        return this.ofStore(fieldFilledBy(file, expr));
      case 'Assign': {
        const target = parent.targets[parent.values.indexOf(expr)];
        if (target?.kind === 'Ident' && target.binding)
          return this.ofVariable(file, target.binding, seen);
        return target ? this.ofStore(file.entityOf(target)) : 'unknown';
      }
      default:
        return 'unknown';
    }
  }

  private ofStore(holder: Entity | undefined): TextUse {
    if (holder?.kind !== 'field') return 'unknown';
    return this.isKeptAsFormat.of(holder) ? 'interpreted' : 'shown';
  }

  private ofArgument(file: FileTypes, call: Call, arg: Expr, seen: Set<Binding>): TextUse {
    if (file.meaningOf(call.callee).mode === 'type') return this.ofValue(file, call, seen);
    const name = calleeName(file, call) ?? '';
    if (SEARCHES.test(name) || this.isFormatOf(file, call, arg)) return 'interpreted';
    const [callee, place] = [file.calleeOf(call), placeFromEnd(file, call, arg)];
    const printer = this.recognizer.describe(file, call.callee);
    const onward = isStringType(file.typeOf(call)) ? this.ofValue(file, call, seen) : 'unknown';
    if (printer || WRITES.test(name)) return worstOf(['shown', onward]);
    const isReadable =
      callee?.kind === 'func' && place !== undefined && !callee.file.package.source.standard;
    if (isReadable) return worstOf([this.ofParameter.of(callee, place), onward]);
    // `label.OfString(key, text)` may keep it in ways that only the standard library can.
    return name.startsWith('unsafe.') ? 'shown' : onward;
  }
}

export const usesFor = memoized((recognizer: Recognizer) => new MessageUses(recognizer));
