// All the demands that some sinks make, and the way from a maker to each.
import type { ts } from "ts-morph";
import type { Causes } from "./causes.js";
import type { Demand, Subject } from "./demands.js";

export interface Vertex {
  demand: Demand;
  /** The demands that lead to this one. */
  askers: Vertex[];
  /** Those that do so by a guess. */
  guessers: Vertex[];
}

/** In a large program, any value gets anywhere by a chain of guesses. */
const MAX_GUESSES = 1;

export type Reached = Map<Vertex, Vertex | undefined>;

export class Graph {
  private readonly causes: Pick<Causes, "of">;
  private readonly onError: (subject: Subject, error: unknown) => void;
  private readonly vertices = new Map<Subject, Vertex[]>();

  constructor(causes: Pick<Causes, "of">, onError: Graph["onError"]) {
    this.causes = causes;
    this.onError = onError;
  }

  find([subject, level]: Demand): Vertex | undefined {
    return this.vertices.get(subject)?.[level];
  }

  /** The nodes that are themselves asked for. */
  *subjects(): Generator<Subject> {
    for (const [subject, [itself]] of this.vertices) if (itself) yield subject;
  }

  /** Adds a demand, and all that it leads to. */
  add(demand: Demand): Vertex {
    const pending: Vertex[] = [];
    const vertexOf = ([subject, level]: Demand): Vertex => {
      if (!this.vertices.has(subject)) this.vertices.set(subject, []);
      const levels = this.vertices.get(subject)!;
      if (!levels[level])
        pending.push((levels[level] = { demand: [subject, level], askers: [], guessers: [] }));
      return levels[level];
    };
    const start = vertexOf(demand);
    for (let vertex; (vertex = pending.pop());) {
      try {
        for (const cause of this.causes.of(vertex.demand))
          vertexOf(cause)[cause[2] ? "guessers" : "askers"].push(vertex);
      } catch (error) {
        this.onError(vertex.demand[0], error);
      }
    }
    return start;
  }

  /** Each vertex that the values of `nodes` get to, nearest first, with the one before it. If `isBare`, that is without being put in anything. */
  reachedBy(nodes: ts.Node[], isBare = false, mostGuesses = MAX_GUESSES): Reached {
    const starts = nodes.flatMap((node) => this.find([node, 0]) ?? []);
    const reached: Reached = new Map(starts.map((one) => [one, undefined]));
    function visit(asker: Vertex, from: Vertex): void {
      if (!reached.has(asker) && !(isBare && asker.demand[1] > 0)) reached.set(asker, from);
    }
    for (let guesses = 0; guesses <= mostGuesses; guesses++) {
      for (const vertex of guesses > 0 ? [...reached.keys()] : []) {
        for (const asker of vertex.guessers) visit(asker, vertex);
      }
      for (const [vertex] of reached) {
        for (const asker of vertex.askers) visit(asker, vertex);
      }
    }
    return reached;
  }
}
