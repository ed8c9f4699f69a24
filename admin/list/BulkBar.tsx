import { Button, CloseButton, Group, Text } from "@mantine/core";
import { Pencil, Trash2 } from "lucide-react";
import { type ComponentType, type ReactNode, useState } from "react";
import { type AdminModel, useManifest } from "../api/manifest.js";
import { referenceOf } from "../api/selections.js";
import type { ActionProps } from "../common/action.js";
import { counted, lower } from "../common/words.js";
import { DeleteDialog } from "../deleting/DeleteDialog.js";
import { BulkUpdate } from "../form/BulkUpdate.js";
import { whereKeys } from "../record/rows.js";
import type { Criteria, Page } from "./pages.js";
import { Restore } from "./Restore.js";
import type { Selection } from "./useSelection.js";
import type { Where } from "./where.js";

interface Props {
  readonly model: AdminModel;
  readonly criteria: Criteria;
  readonly page: Page;
  readonly selection: Selection;
}

export function BulkBar({ model, criteria, page, selection }: Props): ReactNode {
  const manifest = useManifest();
  const { rows, isEverything } = selection;
  // The rows are fixed as a dialog opens, whatever a live list does behind it.
  const [action, setAction] = useState<{ Dialog: ComponentType<ActionProps>; where: Where }>();
  const keys = rows.flatMap((row) => referenceOf(manifest, row) ?? []).map(({ key }) => key);
  const open = (Dialog: ComponentType<ActionProps>) =>
    setAction({ Dialog, where: isEverything ? (criteria.where ?? {}) : whereKeys(model, keys) });
  const canWiden =
    !isEverything && !criteria.deleted && rows.length === page.rows.length && (page.next ?? page.previous);

  return (
    <>
      {rows.length > 0 && (
        <Group className="surface surface-bar bulk-bar" gap="xs" justify="center" role="group" aria-label="Selection">
          <Text size="sm" fw={600} role="status">
            {isEverything ? `All matching ${lower(model.pluralTitle)}` : counted(rows.length, model)} selected
          </Text>
          {canWiden && (
            <Button variant="subtle" size="xs" onClick={selection.selectEverything}>
              Select all that match
            </Button>
          )}
          {criteria.deleted && <Restore model={model} rows={rows} label="Restore the selection" />}
          {!criteria.deleted && model.operations.updateMany && (
            <Button variant="default" size="xs" leftSection={<Pencil size={14} />} onClick={() => open(BulkUpdate)}>
              Update
            </Button>
          )}
          {!criteria.deleted && model.operations.deleteMany && (
            <Button
              variant="light"
              color="red"
              size="xs"
              leftSection={<Trash2 size={14} />}
              onClick={() => open(DeleteDialog)}
            >
              Delete
            </Button>
          )}
          <CloseButton aria-label="Clear the selection" onClick={selection.clear} />
        </Group>
      )}
      {action && (
        <action.Dialog
          model={model}
          where={action.where}
          opened
          onClose={() => setAction(undefined)}
          onDone={() => {
            setAction(undefined);
            selection.clear();
          }}
        />
      )}
    </>
  );
}
