export function quote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}

export function quoteTable({ schema, name }: { schema: string | undefined; name: string }): string {
  return schema === undefined ? quote(name) : `${quote(schema)}.${quote(name)}`;
}
