import type { Variables } from "../api/client.js";
import type { AdminModel } from "../api/manifest.js";

/** Of a dialog that acts on the rows that match a filter. */
export interface ActionProps {
  readonly model: AdminModel;
  readonly where: Variables;
  readonly opened: boolean;
  readonly onClose: () => void;
  readonly onDone: () => void;
}
