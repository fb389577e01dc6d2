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
  /** Whether what it leads to has been added. */
  isFollowed: boolean;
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

  /** Adds demands, and all that they lead to by so many guesses. With a limit, one call has to add them all. */
  add(demands: Demand[], mostGuesses = MAX_GUESSES): void {
    let round = demands.map((demand) => this.vertexOf(demand));
    for (let guesses = 0; guesses <= mostGuesses && round.length > 0; guesses++) {
      const guessed: Vertex[] = [];
      for (let vertex; (vertex = round.pop());) {
        if (vertex.isFollowed) continue;
        vertex.isFollowed = true;
        for (const cause of this.causesOf(vertex.demand)) {
          const [next, isGuess] = [this.vertexOf(cause), cause[2]];
          (isGuess ? next.guessers : next.askers).push(vertex);
          if (!next.isFollowed) (isGuess ? guessed : round).push(next);
        }
      }
      round = guessed;
    }
  }

  private vertexOf([subject, level]: Demand): Vertex {
    let levels = this.vertices.get(subject);
    if (!levels) this.vertices.set(subject, (levels = []));
    return (levels[level] ??= {
      demand: [subject, level],
      askers: [],
      guessers: [],
      isFollowed: false,
    });
  }

  private causesOf(demand: Demand): Demand[] {
    try {
      return this.causes.of(demand);
    } catch (error) {
      this.onError(demand[0], error);
      return [];
    }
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
