/** A package's top-level declarations by name. Each file's table outlives edits to the others. */
import { memoized, remember } from '../../../shared/memo';
import { textOf, type Declaration, type SourceFile } from '../syntax';

/** By the name of the receiver's type, as written. */
type Methods = ReadonlyMap<string, Declaration>;

interface Table {
  readonly names: Map<string, Declaration>;
  /** By their own name. */
  readonly methods: Map<string, Declaration[]>;
}

/** A keystroke asks for fewer names than this. For more, one table is quicker than one for each file. */
const SEARCHES_BEFORE_MERGING = 100;

const NO_METHODS: Methods = new Map();

function tableOf(files: readonly SourceFile[]): Table {
  const table: Table = { names: new Map(), methods: new Map() };
  for (const file of files) {
    for (const declaration of file.declarations()) {
      const { receiverType, names } = declaration;
      for (const name of names) {
        if (receiverType === undefined) table.names.set(name, declaration);
        else if (!table.methods.get(name)?.push(declaration))
          table.methods.set(name, [declaration]);
      }
    }
  }
  table.names.delete('_');
  return table;
}

const tableOfFile = memoized((file: SourceFile) => tableOf([file]));

export class NameIndex {
  /** Where a name is declared twice, the later one counts. */
  private tables: readonly Table[];
  private searches = 0;
  private readonly methods = new Map<string, Methods>();
  private readonly aliases = new Map<Methods, readonly string[]>();
  private readonly hasSign = new Map<Declaration, boolean>();

  constructor(private readonly files: readonly SourceFile[]) {
    this.tables = files.map(tableOfFile);
  }

  declarationOf(name: string): Declaration | undefined {
    let found: Declaration | undefined;
    for (const { names } of this.search()) found = names.get(name) ?? found;
    return found;
  }

  methodsNamed(name: string): Methods {
    return this.methods.get(name) ?? this.findMethods(name);
  }

  /** The receivers that may be aliases. Looking for the sign spares parsing nearly every type. */
  aliasesAmong(methods: Methods): readonly string[] {
    return remember(this.aliases, methods, () =>
      [...methods.keys()].filter((name) => {
        const declaration = this.declarationOf(name);
        return (
          declaration &&
          remember(this.hasSign, declaration, () =>
            textOf(declaration.file, declaration).includes('='),
          )
        );
      }),
    );
  }

  private findMethods(name: string): Methods {
    let found: Map<string, Declaration> | undefined;
    for (const { methods } of this.search()) {
      for (const method of methods.get(name) ?? [])
        (found ??= new Map()).set(method.receiverType ?? '', method);
    }
    if (found) this.methods.set(name, found);
    return found ?? NO_METHODS;
  }

  private search(): readonly Table[] {
    if (this.tables.length > 1 && ++this.searches > SEARCHES_BEFORE_MERGING)
      this.tables = [tableOf(this.files)];
    return this.tables;
  }
}
