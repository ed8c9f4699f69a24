// It must run before any dependency does.
import "./server/bundled-require.js";

export type { App, AppOptions, AppSchema, Extension, SchemaOptions, Seed } from "./model/declare/app.js";
export type { AssociationDeclaration } from "./model/declare/associations.js";
export type { OrderBy, Where } from "./model/declare/filters.js";
export type { ModelDeclaration } from "./model/declare/model.js";
export type { Records, RequestTools, Tools } from "./model/declare/records.js";
export type { AppTyping } from "./model/declare/typing.js";
export { defineApp } from "./model/define-app.js";
export { type AssociationInfo, type ModelInfo, reflect } from "./model/reflect.js";
export { type ErrorCode, type Issue, RequestError } from "./model/request-error.js";
export { type ApiContext, type ConnectedApi, type ConnectOptions, connect } from "./server/connect.js";
export type { Limits } from "./server/limits.js";
export type { AdminOptions, DatabaseOptions, Logger, ServerOptions } from "./server/options.js";
export type { LiveLimits } from "./server/streams/settings.js";
