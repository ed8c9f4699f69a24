import { Button, Group, Modal, NativeSelect, Pill, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { request, useGraphql } from "../api/client.js";
import { useManifest } from "../api/manifest.js";
import type { ActionProps } from "../common/action.js";
import { notify } from "../common/notify.js";
import { counted, lower } from "../common/words.js";
import { withCondition } from "../record/rows.js";
import { draftOf, withEntry } from "./draft.js";
import { editableOf } from "./editable.js";
import { blankEntry } from "./entries.js";
import { FailureSummary } from "./FailureSummary.js";
import { FaultsContext } from "./faults.js";
import { planOf } from "./plan.js";
import { RowFields } from "./RowFields.js";
import { useSaving } from "./use-saving.js";

/** Sets some fields on every row that matches. */
export function BulkUpdate(props: ActionProps): ReactNode {
  const { model, opened, onClose } = props;
  return (
    <Modal
      opened={opened}
      onClose={onClose}
      title={`Update ${lower(model.pluralTitle)}`}
      size="lg"
      closeOnClickOutside={false}
    >
      <BulkForm {...props} />
    </Modal>
  );
}

function BulkForm({ model, where, onClose, onDone }: ActionProps): ReactNode {
  const manifest = useManifest();
  const { operations, inputs } = model;
  const [draft, setDraft] = useState(() => draftOf(model.name, {}));
  const { isSaving, failure, faults, save } = useSaving();
  const count = useGraphql<{ total: { count: number } }>(
    `query ($where: ${inputs.where}) { total: ${operations.aggregate}(where: $where) { count } }`,
    { where },
    { enabled: operations.aggregate !== undefined, live: false },
  ).data?.total.count;
  const rows = count === undefined ? `the matching ${lower(model.pluralTitle)}` : counted(count, model);

  const all = editableOf(manifest, model, false);
  const isChosen = ({ name }: { name: string }) => Object.hasOwn({ ...draft.values, ...draft.parents }, name);
  const editable = { ...all, fields: all.fields.filter(isChosen), parents: all.parents.filter(isChosen) };
  const choices = [...all.fields, ...all.parents];
  const choose = (name: string) => {
    const field = all.fields.find((each) => each.name === name);
    if (field) setDraft({ ...draft, values: { ...draft.values, [name]: blankEntry(field) } });
    else setDraft({ ...draft, parents: { ...draft.parents, [name]: null } });
  };
  const drop = (name: string) =>
    setDraft({
      ...draft,
      values: withEntry(draft.values, name, undefined),
      parents: withEntry(draft.parents, name, undefined),
    });

  const submit = () => {
    const plan = planOf(manifest, draft);
    void save(plan, async () => {
      const { batch } = await request<{ batch: { count: number } }>(
        `mutation ($where: ${inputs.where}!, $input: ${inputs.update}!) {
          batch: ${operations.updateMany}(where: $where, input: $input) { count }
        }`,
        { where: withCondition(model, where), input: plan.input },
      );
      notify(`Updated ${counted(batch.count, model)}.`);
      onDone();
      onClose();
    });
  };
  return (
    <Stack gap="md">
      <Text size="sm">
        Choose what to set on {rows}. Other fields stay as they are. If one row is invalid, none is changed.
      </Text>
      <FailureSummary failure={failure} />
      <NativeSelect
        label="Field to set"
        data-autofocus
        value=""
        data={[
          { value: "", label: "Choose a field…" },
          ...choices.filter((each) => !isChosen(each)).map(({ name, title }) => ({ value: name, label: title })),
        ]}
        onChange={({ target }) => target.value && choose(target.value)}
      />
      {choices.some(isChosen) && (
        <Pill.Group>
          {choices.filter(isChosen).map(({ name, title }) => (
            <Pill
              key={name}
              size="md"
              withRemoveButton
              onRemove={() => drop(name)}
              removeButtonProps={{ "aria-label": `Leave ${title} as it is`, "aria-hidden": false, tabIndex: 0 }}
            >
              {title}
            </Pill>
          ))}
        </Pill.Group>
      )}
      <FaultsContext.Provider value={faults}>
        <RowFields editable={editable} draft={draft} stored={undefined} onChange={setDraft} />
      </FaultsContext.Provider>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onClose}>
          Cancel
        </Button>
        <Button loading={isSaving} disabled={!choices.some(isChosen) || count === 0} onClick={submit}>
          Update {rows}
        </Button>
      </Group>
    </Stack>
  );
}
