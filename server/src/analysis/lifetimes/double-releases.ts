/** The ways in which a value comes to be pooled twice, and so gets two owners, with no use after its release. */
import { contains } from '../../../../shared/span';
import { hasPath, mayPrecede, sourceOf, type Instruction, type Variable } from '../../ir';
import { textOf, type Declaration } from '../../syntax';
import type { FileTypes, Member } from '../../types';
import { unitOf } from '../form';
import { POINTEE } from '../library';
import {
  fieldAt,
  isSameLocation,
  isVariable,
  isWithin,
  outermostPlace,
  trackVariable,
  typeOfRoot,
} from '../memory';
import { declarationsMentioning, Summary } from '../summaries';
import { isMadeOf, testsFrom } from '../values';
import { releasesBy, releasesIn, rootsOf, type Release } from './pools';
import { isTakenFromPool } from './unreset';

export interface DoubleRelease {
  /** By a `helper` whose result is used, or as a field of a `holder` that is pooled too. */
  readonly kind: 'helper' | 'holder';
  readonly release: Release;
  readonly other: Release;
}

const shareAPath = (a: Instruction, b: Instruction): boolean =>
  a.fn === b.fn && (hasPath(a, b) || hasPath(b, a));

/** `bigger := grow(b)`, where `grow` pools what it replaces. A deferred release has its operand already. */
function releasesByHelpers(
  file: FileTypes,
  declaration: Declaration,
  own: readonly Release[],
): DoubleRelease[] {
  const direct = own.filter(
    ({ operand, location }) => operand.op === 'local' && location.path === POINTEE,
  );
  const names = new Set(
    direct.flatMap(({ location: { root }, call }) => [
      ...(isVariable(root) ? [root.binding] : []),
      ...rootsOf(call.node),
    ]),
  );
  const calls = declaration
    .calls()
    .filter(
      (node) =>
        !own.some(({ call }) => contains(call.node, node)) &&
        rootsOf(node).some((each) => names.has(each)),
    );
  return calls
    .flatMap((node) => releasesBy(file, node))
    .flatMap((release) => {
      const { call, operand, location, clears } = release;
      const other = direct.find(
        (each) =>
          isSameLocation(each.location, location) &&
          sourceOf(each.operand) === sourceOf(operand) &&
          (each.call.timing === 'defer'
            ? shareAPath(each.call, call)
            : hasPath(call, each.call, [sourceOf(operand)])) &&
          // Its result may say whether it has kept the value.
          ![...testsFrom(each.call.block)].some(({ condition }) =>
            isMadeOf(condition, (value) => value === call),
          ),
      );
      return other && !clears ? { kind: 'helper' as const, release, other } : [];
    });
}

/** Whether a field of a value from a pool is looked at before anything can have set it. */
function isReadAsFound(variable: Variable, take: Instruction, field: Member): boolean {
  const path = `${POINTEE}.${field.name}`;
  const owner = fieldAt(typeOfRoot(variable), path)?.origin;
  if (owner?.file !== field.origin?.file || owner?.node.start !== field.origin?.node.start)
    return false;
  const [reads, resets]: [Instruction[], Instruction[]] = [[], [...variable.definitions]];
  for (const mention of variable.mentions) {
    const { place, path: own } = outermostPlace(mention);
    const [user] = place.users;
    if (!user || user.op === 'operation') {
      if (own === path) reads.push(place);
    } else if (
      own === path &&
      user.op !== 'address' &&
      (user.op !== 'store' || user.operands[0] !== place)
    )
      reads.push(place);
    else if (isWithin(path, own)) resets.push(user);
    else if (isWithin(own, path)) reads.push(place);
  }
  return reads.some((read) => hasPath(take, read, resets));
}

/** Whether some function goes on to use what a pooled value has in this field. */
const keptForNextUser = new Summary<Member, boolean>({
  compute(field) {
    const home = field.origin?.file;
    for (const declaration of home
      ? declarationsMentioning({ file: home, name: field.name })
      : []) {
      if (!home || !/[gG]et/.test(textOf(declaration.file, declaration))) continue;
      for (const variable of unitOf(
        home.package.file(declaration.file),
        declaration,
      ).variables.values()) {
        const takes = variable.definitions.filter(({ operands: [value] }) =>
          isTakenFromPool(value),
        );
        if (takes.some((take) => isReadAsFound(variable, take, field))) return true;
      }
    }
    return false;
  },
  unknown: false,
});

/** `buffers.Put(j.out); jobs.Put(j)`, with `j.out` left as it is. */
function releaseWithHolder(release: Release, all: readonly Release[]): DoubleRelease | undefined {
  const { root, path } = release.location;
  const header = /^\.\*\.[\p{L}_][^.]*(?=\.\*$)/u.exec(path)?.[0];
  const other =
    header &&
    all.find(
      ({ location, call }) =>
        location.root === root &&
        location.path === POINTEE &&
        call !== release.call &&
        shareAPath(call, release.call),
    );
  const field = other && !release.clears && fieldAt(typeOfRoot(root), header);
  if (!field || !keptForNextUser.of(field)) return undefined;
  const { events, isComplete } = trackVariable(root, release.call.fn);
  const mayBeCleared = events.some(
    ({ kind, access, at }) =>
      access &&
      at.op !== 'define' &&
      (kind === 'unknown' || access.replaces) &&
      isWithin(header, access.path.replace('.?', '')) &&
      (at === other.call || mayPrecede(at, other.call)),
  );
  return isComplete && !mayBeCleared ? { kind: 'holder', release, other } : undefined;
}

export function doubleReleasesIn(file: FileTypes, declaration: Declaration): DoubleRelease[] {
  const all = releasesIn(file, declaration);
  if (all.length === 0) return [];
  return [
    ...releasesByHelpers(file, declaration, all),
    ...all.flatMap((release) => releaseWithHolder(release, all) ?? []),
  ];
}
