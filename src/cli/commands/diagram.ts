import { suggest } from "../../model/mistakes.js";
import { command } from "../command.js";
import { Failure } from "../failure.js";
import { drawDiagram } from "../mermaid.js";
import { print } from "../terminal.js";

export const diagram = command("diagram", "Print the models and their associations as a Mermaid diagram", [
  "hasmany diagram > models.mmd",
  "hasmany diagram Post",
])
  .argument("[model]", "show only this model and its neighbours")
  .action(async (name: string | undefined, options: { schema: string }) => {
    const { loadApp } = await import("../load-app.js");
    const { catalog } = (await loadApp(options.schema)).api;
    const focus = name === undefined ? undefined : catalog.models.get(name);
    if (name !== undefined && !focus) {
      const names = [...catalog.models.keys()];
      throw new Failure(`There is no model "${name}".\n${suggest(name, names, `Use one of: ${names.join(", ")}.`)}`);
    }
    print(drawDiagram(catalog, focus));
  });
