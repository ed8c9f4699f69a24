import type { GraphQLResolveInfo } from "graphql";
import { itemAt } from "../../model/lists.js";
import { type Answer, load } from "../../records/reading/load.js";
import type { Read } from "../../sql/read.js";
import { meaning } from "./meaning.js";
import { Output } from "./output.js";
import type { Include, RootPlan } from "./plans.js";
import { type OperationContext, Selection } from "./selection.js";
import type { Shape, Tree } from "./shape.js";

/** The root fields that the executor loaded before it handed over to graphql-js. */
export class Preloaded {
  constructor(readonly tree: Tree) {}
}

/** What makes a root field run by a plan, under this library's executor or under graphql-js alone. */
export function rootField(planRoot: RootPlan): {
  extensions: ReturnType<typeof meaning>;
  resolve(root: unknown, args: unknown, context: OperationContext, info: GraphQLResolveInfo): unknown;
} {
  return {
    extensions: meaning({ planRoot }),
    resolve(root, _args, context, info) {
      if (root instanceof Preloaded) return root.tree[info.path.key];
      const { actor, meter } = sessionOf(context);
      return planRoot(Selection.of(info), actor, new Output(meter, false));
    },
  };
}

export function sessionOf(context: Partial<OperationContext> | undefined): OperationContext["hasmany"] {
  if (context?.hasmany) return context.hasmany;
  throw new Error("The GraphQL context has no session. Make it with the `context` function that `connect` returns.");
}

/** The plan of a root field that only reads. Every argument is checked before the first statement is sent. */
export function reading(plan: (selection: Selection, include: Include<Answer[]>) => Shape<Answer[]>): RootPlan {
  return async (selection, actor, output) => {
    const reads: Read[] = [];
    const shape = plan(selection, (read) => {
      const at = reads.push(read) - 1;
      return (answers) => itemAt(answers, at);
    });
    return shape(await Promise.all(reads.map((read) => load(actor, read))), output);
  };
}
