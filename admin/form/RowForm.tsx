import { Alert, Button, Group, NativeSelect, Stack, Text } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { History, TriangleAlert } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type AdminModel, isListable, lineageOf, useManifest } from "../api/manifest.js";
import { labelOf, type Row, type RowKey, referenceOf } from "../api/selections.js";
import { notify } from "../common/notify.js";
import { PageHeader } from "../common/PageHeader.js";
import { homeHref, listHref, navigate, recordHref } from "../common/routes.js";
import { lower } from "../common/words.js";
import { type Draft, isChanged } from "./draft.js";
import { FailureSummary } from "./FailureSummary.js";
import { FaultsContext } from "./faults.js";
import { keepDraft, keptDraft } from "./kept-drafts.js";
import { LeaveGuard } from "./LeaveGuard.js";
import { planOf } from "./plan.js";
import { RowEditor } from "./RowEditor.js";
import { requireSameChildren } from "./same-children.js";
import { useSaving } from "./use-saving.js";
import { writeRow } from "./write.js";

interface Props {
  readonly model: AdminModel;
  /** What the draft is kept under. */
  readonly name: string;
  /** The draft before any change. */
  readonly pristine: Draft;
  /** Undefined for a new row, and for one that has gone since the form was opened. */
  readonly stored?: Row | undefined;
  readonly rowKey?: RowKey;
}

export function RowForm({ model, name, pristine, stored, rowKey }: Props): ReactNode {
  const manifest = useManifest();
  const [edited, setEdited] = useState(() => {
    const kept = keptDraft(name);
    return manifest.models.some((each) => each.name === kept?.model) ? kept : undefined;
  });
  const [isRestored, setIsRestored] = useState(edited !== undefined);
  const isDirty = edited !== undefined && isChanged(edited);
  // Until something is changed, the form follows the row and its version.
  const draft = isDirty ? edited : { ...(edited ?? pristine), base: pristine.base };
  const own = manifest.models.find((each) => each.name === draft.model) ?? model;
  const { isSaving, failure, faults, save } = useSaving();

  const change = (next: Draft | undefined) => {
    setEdited(next);
    keepDraft(name, next && isChanged(next) ? next : undefined);
    if (!next) setIsRestored(false);
  };
  const listed = lineageOf(manifest, model).find(isListable);
  const list = listed ? { href: listHref(listed.name), title: listed.pluralTitle } : { href: homeHref, title: "Home" };
  const label = draft.base && labelOf(manifest, stored ?? draft.base);
  const back = rowKey && label ? { href: recordHref(model.name, rowKey), title: label } : list;

  const submit = (withVersions = true) => {
    if (rowKey && !isDirty) return navigate(back.href);
    const plan = planOf(manifest, draft, withVersions);
    void save(plan, async () => {
      await requireSameChildren(manifest, plan);
      const row = await writeRow(manifest, own, rowKey, plan.input);
      const saved = row && referenceOf(manifest, row);
      change(undefined);
      notify(`${own.title} ${rowKey ? "saved" : "created"}.${row ? "" : " You may not see it as it is now."}`);
      const isShown = saved && saved.key.length > 0 && saved.model.operations.find;
      navigate(isShown ? recordHref(saved.model.name, saved.key) : list.href, { replace: true });
    });
  };
  useHotkeys([["mod+Enter", () => submit()]], []);
  const types = manifest.models.filter((each) => each.operations.create && lineageOf(manifest, each).includes(model));

  return (
    <form
      className="row-form"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <Stack gap="md">
        <PageHeader
          title={`${rowKey ? "Edit" : "New"} ${lower(own.title)}`}
          description={own.description}
          back={back}
        />
        {isRestored && isDirty && (
          <Alert icon={<History size={18} />} role="status">
            <Group justify="space-between" gap="xs">
              Your unsaved changes were kept.
              <Button variant="default" size="xs" onClick={() => change(undefined)}>
                Discard them
              </Button>
            </Group>
          </Alert>
        )}
        {rowKey && !stored && (
          <Alert color="yellow" icon={<TriangleAlert size={18} />}>
            This {lower(own.title)} has been deleted, or is hidden from you now. Your changes are still here.
          </Alert>
        )}
        <FailureSummary failure={failure} onOverwrite={() => submit(false)} />
        {!rowKey && types.length > 1 && (
          <NativeSelect
            label="Type"
            maw={280}
            data={types.map((each) => ({ value: each.name, label: each.title }))}
            value={draft.model}
            onChange={({ target }) => change({ ...draft, model: target.value })}
          />
        )}
        <FaultsContext.Provider value={faults}>
          <RowEditor draft={draft} stored={stored ?? draft.base} onChange={change} />
        </FaultsContext.Provider>
        <Group gap="xs" className="form-actions">
          <Button type="submit" loading={isSaving}>
            {rowKey ? "Save" : `Create ${lower(own.title)}`}
          </Button>
          <Button component="a" href={back.href} variant="default">
            Cancel
          </Button>
          <Text size="sm" c="dimmed" ml="auto" role="status">
            {isDirty && "Unsaved changes"}
          </Text>
        </Group>
      </Stack>
      <LeaveGuard isActive={isDirty} onDiscard={() => change(undefined)} />
    </form>
  );
}
