import { Alert, Button, Group, Modal, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { Ban } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { RowKey } from "../api/selections.js";
import type { ActionProps } from "../common/action.js";
import { notify } from "../common/notify.js";
import { Problem } from "../common/Problem.js";
import { counted, lower } from "../common/words.js";
import { Consequences, useSurvey } from "./Consequences.js";
import { deleteRows, restoreRows } from "./mutations.js";

/** Each restore reads its row, and a request may read only so often. */
const MOST_UNDONE = 100;

export function DeleteDialog(props: ActionProps): ReactNode {
  const { model, opened, onClose, onDone } = props;
  const [undoable, setUndoable] = useState<readonly RowKey[]>();
  const leave = () => {
    setUndoable(undefined);
    onClose();
  };
  const finish = () => {
    leave();
    onDone();
  };
  return (
    <Modal
      opened={opened}
      onClose={undoable ? finish : onClose}
      title={undoable ? "Deleted" : "Delete"}
      size={520}
      centered
    >
      {opened && !undoable && <Confirmation {...props} onDone={finish} onUndoable={setUndoable} />}
      {undoable && <Undo model={model} keys={undoable} onUndone={leave} onDone={finish} />}
    </Modal>
  );
}

interface UndoProps extends Pick<ActionProps, "model" | "onDone"> {
  readonly keys: readonly RowKey[];
  readonly onUndone: () => void;
}

function Undo({ model, keys, onUndone, onDone }: UndoProps): ReactNode {
  const restoring = useMutation({
    mutationFn: () => restoreRows(model, keys),
    onSuccess: () => {
      notify(`Restored ${counted(keys.length, model)}.`);
      onUndone();
    },
  });
  return (
    <Stack gap="md">
      <Text role="status">Deleted {counted(keys.length, model)}.</Text>
      {restoring.error && <Problem title="Nothing was restored" error={restoring.error} />}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" loading={restoring.isPending} onClick={() => restoring.mutate()}>
          Undo
        </Button>
        <Button autoFocus onClick={onDone}>
          Done
        </Button>
      </Group>
    </Stack>
  );
}

function Confirmation(props: ActionProps & { readonly onUndoable: (keys: readonly RowKey[]) => void }): ReactNode {
  const { model, where, onClose, onDone, onUndoable } = props;
  const { data: survey, isPending } = useSurvey(model, where);
  const keys = survey?.rows?.map(({ key }) => key);
  const only = survey?.count === 1 ? survey.rows?.[0] : undefined;
  const rows = survey?.count === undefined ? `the matching ${lower(model.pluralTitle)}` : counted(survey.count, model);
  const isRestorable = model.isSoftDeleted && model.operations.restore !== undefined;
  const isRestricted = survey?.effects.some(({ fate }) => fate === "restricts") ?? false;
  // The list may have scrolled out of sight, and the footer never does.
  const cascades = survey?.effects.some(({ fate }) => fate === "deleted") ?? false;

  const deletion = useMutation({
    mutationFn: () => deleteRows(model, where, keys),
    onSuccess: (count) => {
      if (isRestorable && keys?.length === count && count <= MOST_UNDONE) return onUndoable(keys);
      notify(`Deleted ${counted(count, model)}.`);
      onDone();
    },
  });
  const permanence = model.isSoftDeleted
    ? "The rows are kept as deleted, but you cannot restore them."
    : "This cannot be undone.";
  return (
    <Stack gap="md">
      <Text className="prose">
        {only ? (
          <>
            Delete the {lower(only.model.title)}{" "}
            <strong>
              <bdi>{only.label}</bdi>
            </strong>
            ?
          </>
        ) : (
          <>
            Delete <strong>{rows}</strong>?
          </>
        )}
      </Text>
      <Consequences model={model} where={where} />
      <Stack gap="xs" className="delete-footer">
        {isRestricted ? (
          <Alert color="red" icon={<Ban size={18} />}>
            This cannot be deleted while other rows depend on it.
          </Alert>
        ) : (
          <Text size="sm" fw={500}>
            {cascades && "Other rows will be deleted too. "}
            {isRestorable ? `You can restore ${only ? "it" : "them"} later, with what went along.` : permanence}
          </Text>
        )}
        {deletion.error && <Problem error={deletion.error} />}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" data-autofocus onClick={onClose}>
            Cancel
          </Button>
          <Button
            color="red"
            disabled={isPending || isRestricted || survey?.count === 0}
            loading={deletion.isPending}
            onClick={() => deletion.mutate()}
          >
            Delete {only ? lower(only.model.title) : rows}
          </Button>
        </Group>
      </Stack>
    </Stack>
  );
}
