# `npm run codegen` prints the schema first, so it needs no server and no database.
schema: schema/client/generated/schema.graphql
documents: schema/client/*.graphql
generates:
  schema/client/generated/sdk.ts:
    plugins: [typescript, typescript-operations, typescript-generic-sdk]
    config:
      documentMode: documentNode
      emitLegacyCommonJSImports: false
      useTypeImports: true
      enumsAsTypes: true
      onlyOperationTypes: true
      strictScalars: true
      scalars:
        ID: { input: string | number, output: string }
        BigInt: { input: string | number, output: string }
        Decimal: { input: string | number, output: string }
        Base64: string
        Date: string
        DateTime: string
        JSON: unknown
        Time: string
        UUID: string
