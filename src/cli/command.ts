import { Command, InvalidArgumentError, Option } from "commander";

/** A command with what all have in common: `--schema`, and examples in its help. */
export function command(name: string, summary: string, examples: readonly string[]): Command {
  return new Command(name)
    .description(summary)
    .option("--schema <file>", "the file whose default export is app.schema([...])", "schema/index.ts")
    .addHelpText("after", ["\nExamples:", ...examples].join("\n  "));
}

export function portOption(): Option {
  return new Option("--port <number>", "the port to listen on, or 0 for any free one")
    .env("PORT")
    .default(4000)
    .argParser((text) => {
      if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
      throw new InvalidArgumentError("Give a number from 0 to 65535.");
    });
}

export function migrationsOption(): Option {
  return new Option("--migrations <dir>", "the folder of migrations (default: `out` in drizzle.config, or drizzle)");
}
