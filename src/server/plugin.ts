import type { ServerResponse } from "node:http";
import { type ApolloServerPlugin, HeaderMap } from "@apollo/server";
import { Session } from "../records/session.js";
import type { Contexts } from "./contexts.js";
import { asRefusal, isFault, presentError, statusOf } from "./errors.js";
import { addAppHeaders, type HeaderSink } from "./http/headers.js";
import { logFault } from "./log.js";
import { operationHook } from "./run-operation.js";
import type { Service } from "./service.js";

/** Has another Apollo Server run operations as this one does: in one transaction, within limits, with faults masked. */
export function createPlugin({ documents, settings, logger }: Service, contexts: Contexts): ApolloServerPlugin {
  return {
    requestDidStart: async () => ({
      async didResolveOperation({ source, contextValue }) {
        try {
          documents.admit(source);
          const session = sessionIn(contextValue);
          // Apollo gives each operation its own copy of the context.
          if (session) Object.assign(contextValue, { hasmany: await contexts.claim(session) });
        } catch (thrown) {
          throw asRefusal(thrown);
        }
      },

      // No other hook can run an operation again after a deadlock, or change its result when the commit fails.
      responseForOperation: operationHook(settings.limits, ({ data, errors }) => {
        const fault = errors?.find(isFault);
        if (fault) logFault(logger, fault);
        const status = data === undefined && errors?.[0] ? statusOf(errors[0]) : undefined;
        const singleResult = { data, errors: errors?.map(presentError) };
        return { http: { status, headers: new HeaderMap() }, body: { kind: "single", singleResult } };
      }),

      async willSendResponse({ contextValue, response }) {
        const session = sessionIn(contextValue);
        if (!session) return;
        const sink = sinkFor(response.http.headers, contexts.responseFor(session));
        addAppHeaders(sink, session.responseHeaders, (fault) => logFault(logger, fault));
      },
    }),
  };
}

function sessionIn(context: object): Session | undefined {
  const session: unknown = Reflect.get(context, "hasmany");
  return session instanceof Session ? session : undefined;
}

/** Apollo keeps one value for each name, and replaces the response's with it. So lists go straight to the response. */
function sinkFor(headers: HeaderMap, response: ServerResponse | undefined): HeaderSink {
  return {
    setHeader: (name, value) => headers.set(name, value),
    appendHeader(name, value) {
      const earlier = headers.get(name);
      if (response) {
        headers.delete(name);
        response.appendHeader(name, earlier === undefined ? value : [earlier, value]);
      } else if (earlier !== undefined && name === "set-cookie") {
        throw new Error("Apollo Server can send only one cookie. Give api.context the response, as `res`.");
      } else {
        headers.set(name, earlier === undefined ? value : `${earlier}, ${value}`);
      }
    },
  };
}
