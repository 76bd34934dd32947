/**
 * Lets a loop replace a list's elements in place. A replacement that has had to copy the list calls the copy private,
 * and the next one just changes it. That is sound while one live value holds the list, so this pass publishes it
 * wherever a second may: before it is stored, passed or returned, and from its birth if it is used after being given up.
 */
import type { Operation } from '../../domain.ts';
import {
  type Block,
  forEachInstruction,
  type Graph,
  type Instruction,
  inputsOf,
  type Phi,
  type Value,
} from '../../ir.ts';

/** These keep no hold on their first operand. */
const READERS = ['part', 'length', 'demand'];

const isReplacement = (node: Instruction): boolean => node.kind === 'apply' && node.name === 'replacePart';
const phisOf = (node: Instruction): Phi[] => (node.kind === 'if' || node.kind === 'loop' ? node.phis : []);

export function keepListsPrivate(graph: Graph, operations: Readonly<Record<string, Operation>>): void {
  const lists = graph.footprint.loops ? replacedLists(graph) : new Set<Value>();
  if (lists.size === 0) return;

  const reused = usedWhenGivenUp(graph, lists);
  const publishing = (values: readonly Value[], among: Set<Value>): Block =>
    values.filter((value) => among.has(value)).map((list) => graph.apply('publish', operations.publish, [list], -1));

  function rewrite(block: Block): Block {
    return block.flatMap((node): Block => {
      if (node.kind === 'loop') {
        node.head = [...publishing(node.phis, reused), ...rewrite(node.head)];
        node.body = rewrite(node.body);
        return [node];
      }
      if (node.kind === 'if') {
        for (const side of [0, 1]) node.branches[side] = rewrite(node.branches[side]);
        return [node, ...publishing(node.phis, reused)];
      }

      if (node.kind !== 'apply') return [...publishing(inputsOf(node), lists), node];
      if (!isReplacement(node)) return [...publishing(node.operands.slice(+READERS.includes(node.name)), lists), node];
      if (!reused.has(node)) node.operation = operations.replaceOwnPart;
      return [node];
    });
  }

  graph.body = [...rewrite(graph.body), ...publishing(graph.results, lists)];
}

/** The values that may be private: replacements, and the phis that they reach. */
function replacedLists(graph: Graph): Set<Value> {
  const lists = new Set<Value>();
  const feeds = new Map<Value, Phi[]>();

  forEachInstruction(graph.body, (node) => {
    if (isReplacement(node)) lists.add(node as Value);
    for (const phi of phisOf(node)) {
      for (const input of phi.inputs) feeds.get(input)?.push(phi) ?? feeds.set(input, [phi]);
    }
  });
  for (const list of lists) for (const phi of feeds.get(list) ?? []) lists.add(phi);
  return lists;
}

/** A list is given up to a replacement or a phi. This finds those that may be used afterwards. */
function usedWhenGivenUp(graph: Graph, lists: Set<Value>): Set<Value> {
  const reused = new Set<Value>();
  const givenUp = new Set<Value>();
  /** The same, in order. */
  const history: Value[] = [];
  /** How many loops are around each list's birth. */
  const depths = new Map<Value, number>();
  let depth = 0;

  function use(value: Value): void {
    if (givenUp.has(value)) reused.add(value);
  }

  function giveUp(value: Value): void {
    if (!lists.has(value)) return;
    // What comes from outside a loop is given up again in the next round.
    if (givenUp.has(value) || depths.get(value) !== depth) reused.add(value);
    else markGivenUp(value);
  }

  function markGivenUp(value: Value): void {
    if (!givenUp.has(value)) history.push(value);
    givenUp.add(value);
  }

  /** Walks a block that the code after it may not have run, and returns what it gave up. */
  function aside(block: Block, phis: readonly Phi[], side: number): Value[] {
    const { length } = history;
    walk(block);
    for (const { inputs } of phis) giveUp(inputs[side]);

    const given = history.splice(length);
    for (const value of given) givenUp.delete(value);
    return given;
  }

  function walk(block: Block): void {
    for (const node of block) {
      if (node.kind === 'if') {
        const { branches, phis } = node;
        [...aside(branches[0], phis, 0), ...aside(branches[1], phis, 1)].forEach(markGivenUp);
        for (const phi of phis) depths.set(phi, depth);
      } else if (node.kind === 'loop') {
        for (const { inputs } of node.phis) giveUp(inputs[0]);
        depth++;
        for (const phi of node.phis) depths.set(phi, depth);
        walk(node.head);
        aside(node.body, node.phis, 1);
        depth--;
        for (const phi of node.phis) depths.set(phi, depth);
      } else {
        inputsOf(node).forEach(use);
        if (!isReplacement(node)) continue;

        giveUp(inputsOf(node)[0]);
        depths.set(node as Value, depth);
      }
    }
  }

  walk(graph.body);
  graph.results.forEach(use);
  return reused;
}
