/** Previews over the installed standard library. */
import { isReadFailure, Project } from '../../../server/src/features/project';
import { toServicePath } from '../../../server/src/host';
import { Previewer } from '../../../server/src/preview';
import type { Call, Declaration } from '../../../server/src/syntax';
import { calleeName, type FileTypes } from '../../../server/src/types';
import { decodeUtf8 } from '../../../shared/byte-string';
import { environment, host } from './host';

export interface Survey {
  /** Print calls with a constant format. */
  calls: number;
  realTypes: number;
  exact: number;
  withOperands: number;
  exactWithOperands: number;
  /** Exact previews that were found in the `// Output:` of their example. */
  confirmed: number;
  unresolved: string[];
  wrong: string[];
}

const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();

function expectedOutputOf({ file, start, end, names }: Declaration): string | undefined {
  if (!names[0]?.startsWith('Example')) return undefined;
  const comment = /\/\/ (?:Unordered o|O)utput:([^]*)}$/.exec(file.text.slice(start, end))?.[1];
  return comment && squeezed(comment.replace(/^\s*\/\//gm, ''));
}

/** A call that is a statement of the function itself is sure to run. */
const printsSurely = (file: FileTypes, call: Call) =>
  call.parent?.parent?.parent?.kind === 'FuncDecl' &&
  calleeName(file, call)?.startsWith('fmt.Print');

function survey(
  file: FileTypes,
  previewer: Previewer,
  declaration: Declaration,
  result: Survey,
): void {
  const expected = expectedOutputOf(declaration);
  for (const node of declaration.calls()) {
    const call = previewer.printCallOf(node);
    const preview = call && previewer.call(call);
    if (!call || !preview) continue;
    const note = () => {
      const { path, text } = file.source;
      return `${path}:${text.slice(0, node.start).split('\n').length}: ${JSON.stringify(preview.bytes)}`;
    };
    if (expected && preview.exact && printsSurely(file, node)) {
      if (expected.includes(squeezed(decodeUtf8(preview.bytes)))) result.confirmed++;
      else result.wrong.push(note());
    }
    if (!call.format?.text.constant) continue;
    const hasOperands = call.operands.length > 0 || call.spread !== undefined;
    result.calls++;
    result.exact += Number(preview.exact);
    result.withOperands += Number(hasOperands);
    result.exactWithOperands += Number(hasOperands && preview.exact);
    if (preview.realTypes) result.realTypes++;
    else result.unresolved.push(note());
  }
}

/** Patterns are relative to the library's `src` folder. Test files count. */
export function surveyLibrary(patterns: readonly string[]): Survey {
  const project = new Project(host);
  const counts = {
    calls: 0,
    realTypes: 0,
    exact: 0,
    withOperands: 0,
    exactWithOperands: 0,
    confirmed: 0,
  };
  const result: Survey = { ...counts, unresolved: [], wrong: [] };
  const source = toServicePath(`${environment.goroot!}/src`);
  for (const path of project.expand(patterns, source).packages.flat()) {
    const file = project.load(path);
    if (isReadFailure(file)) throw new Error(file.message);
    const previewer = new Previewer(file.types, file.recognizer);
    for (const declaration of file.types.source.declarations()) {
      survey(file.types, previewer, declaration, result);
      file.types.release(declaration);
    }
  }
  return result;
}
