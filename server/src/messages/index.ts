/**
 * The error graph. A node is a place that makes text, and an edge leads from one of its holes to a
 * node that can fill it. `flow/` finds a hole's values, `words/` spells them, and `system/` knows the
 * errors that no source tells. `views/` shows the graph to people, and no check loads it.
 */
export { holeOfResult, holesAt, nodesOfCall, templatesOf } from './entries';
export { Budget, EFFORT, type Effort } from './flow';
export { causesInSteps, causesOf, causesOfAll } from './graph';
export type * from './model';
export { levelsBelow, originOf, passedOnBy } from './walk';
export { filled, isErrorHole, isHole } from './words';
