import { type ApolloServerPlugin, HeaderMap } from "@apollo/server";
import { asRefusal, isFault, presentError, statusOf } from "./errors.js";
import { logFault } from "./log.js";
import { operationHook } from "./run-operation.js";
import type { Service } from "./service.js";

/** Has another Apollo Server run operations as this one does: in one transaction, within limits, with faults masked. */
export function createPlugin({ documents, settings, logger }: Service): ApolloServerPlugin {
  return {
    requestDidStart: async () => ({
      async didResolveOperation({ source }) {
        try {
          documents.admit(source);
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
    }),
  };
}
