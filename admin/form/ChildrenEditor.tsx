import { Button, Group, Skeleton, Text } from "@mantine/core";
import { Link2, Plus } from "lucide-react";
import { type ReactNode, useContext, useState } from "react";
import { type AdminAssociation, useManifest, useModel } from "../api/manifest.js";
import { labelOf, type Row, type RowKey, referenceOf, whereKey } from "../api/selections.js";
import { Problem } from "../common/Problem.js";
import { lower } from "../common/words.js";
import { Consequences } from "../deleting/Consequences.js";
import { rowsIn } from "../record/rows.js";
import { useRow } from "../record/use-row.js";
import { type ChildChanges, type Draft, draftOf, isChanged, NO_CHANGES, placeOf } from "./draft.js";
import { formSelection, isPickable } from "./editable.js";
import { isSame } from "./entries.js";
import { FaultsContext } from "./faults.js";
import { focusSoon } from "./focus.js";
import { PAGE_SIZE, Pager } from "./Pager.js";
import { RowEditor } from "./RowEditor.js";
import type { DraftProps } from "./RowFields.js";
import { type PickedRow, RowPicker } from "./RowPicker.js";
import { Section, SectionRow } from "./Section.js";
import { summaryOf } from "./summary.js";

const without = <Item extends { readonly key?: RowKey | undefined }>(items: readonly Item[], key: RowKey): Item[] =>
  items.filter((item) => !isSame(item.key, key));

/** The rows of a `hasMany`, a `hasOne` or a many-to-many, a page at a time, with the changes that a save will make. */
export function ChildrenEditor(props: DraftProps & { readonly association: AdminAssociation }): ReactNode {
  const { association, draft, onChange } = props;
  const { name, title, many, verbs, heldBy, dependent } = association;
  const manifest = useManifest();
  const faults = useContext(FaultsContext);
  const owner = useModel(draft.model);
  const target = useModel(association.targets[0] ?? "");
  const place = placeOf(draft, name);
  const [page, setPage] = useState(0);
  const [isLinking, setIsLinking] = useState(heldBy === "join");

  const paging = many ? `(limit: ${PAGE_SIZE + 1}, offset: ${page * PAGE_SIZE})` : "";
  const loaded = useRow(owner, draft.key, `rows: ${name}${paging} { ${formSelection(manifest, target)} }`, true);
  const found = rowsIn(loaded.row?.rows);
  const rows = found.slice(0, PAGE_SIZE);
  const keyOf = (row: Row) => referenceOf(manifest, row)?.key ?? target.key.map((field) => row[field]);
  const isOnPage = (key: RowKey | undefined) => rows.some((row) => isSame(keyOf(row), key));

  const changes = draft.children[name] ?? NO_CHANGES;
  const { drafts, linked, removed } = changes;
  const change = (next: Partial<ChildChanges>) => {
    faults.clear(place);
    onChange({ ...draft, children: { ...draft.children, [name]: { ...changes, ...next } } });
  };
  const open = (child: Draft) => {
    change({ drafts: [...drafts, child] });
    focusSoon(child.id);
  };
  const link = (picked: PickedRow | null) => {
    if (!picked) return;
    const added = isOnPage(picked.key) ? [] : [picked];
    change({ linked: [...without(linked, picked.key), ...added], removed: without(removed, picked.key) });
  };

  const may = (verb: string) => verbs.includes(verb) && (verb === "create" || !many || target.key.length > 0);
  const isOwned = heldBy === "target";
  const isBound =
    dependent === "destroy" ||
    dependent === "deleteAll" ||
    target.associations.some((each) => each.name === association.inverse && each.isRequired);
  const mayDelete = isOwned && may("delete");
  const mayUnlink = may("disconnect") && !association.picksOne && !(isOwned && isBound && mayDelete);
  // Changes to the rows of other pages stay in sight, where their issues can be shown.
  const elsewhere = drafts.flatMap((child) =>
    child.base && isChanged(child) && !isOnPage(child.key) ? [child.base] : [],
  );
  const created = drafts.filter(({ base }) => !base);
  const isEmpty = rows.length + created.length + linked.length === 0;
  const hasRoom = many || (isEmpty && elsewhere.length + removed.length === 0 && !loaded.isPending);
  const mayLink = hasRoom && may("connect") && isPickable(target);

  const editor = (child: Draft, stored: Row | undefined) => (
    <RowEditor
      via={association}
      draft={child}
      stored={stored}
      onChange={(next) => change({ drafts: drafts.map((each) => (each.id === child.id ? next : each)) })}
    />
  );
  const removal = ({ key, label = "", verb }: ChildChanges["removed"][number], rowId = JSON.stringify(key)) => {
    const isDeleted = verb === "delete" || (isOwned && (dependent === "destroy" || dependent === "deleteAll"));
    const hasDependents = target.associations.some((each) => each.dependent) && target.key.length > 0;
    return (
      <SectionRow
        key={rowId}
        title={label}
        isRemoved
        status={isDeleted ? "Will be deleted" : "Will be unlinked"}
        actions={[{ text: "Keep", run: () => change({ removed: without(removed, key) }) }]}
      >
        {isDeleted && hasDependents && <Consequences model={target} where={whereKey(target, key)} />}
      </SectionRow>
    );
  };
  const storedRow = (row: Row, at: number) => {
    const key = keyOf(row);
    const rowId = JSON.stringify(key.length > 0 ? key : at);
    const label = labelOf(manifest, row);
    const gone = removed.find((each) => isSame(each.key, key));
    if (gone) return removal(gone, rowId);
    const opened = drafts.find((each) => isSame(each.key, key));
    // Until something is changed, an open child follows the row and its version.
    const child = opened && !isChanged(opened) ? { ...opened, base: row } : opened;
    const remove = (verb: "delete" | "disconnect") => () =>
      change({ drafts: without(drafts, key), removed: [...removed, { model: target.name, key, label, verb }] });
    const toggle = child
      ? { text: isChanged(child) ? "Revert" : "Close", run: () => change({ drafts: without(drafts, key) }) }
      : { text: "Edit", run: () => open(draftOf(target.name, row, key)) };
    return (
      <SectionRow
        key={rowId}
        id={child?.id}
        title={label}
        detail={child || !isOwned ? "" : summaryOf(manifest, target, row, association)}
        status={child && isChanged(child) ? "Changed" : undefined}
        actions={[
          isOwned && may("update") && toggle,
          mayUnlink && { text: "Unlink", run: remove("disconnect") },
          mayDelete && { text: "Delete", run: remove("delete") },
        ]}
      >
        {child && editor(child, row)}
      </SectionRow>
    );
  };

  return (
    <Section id={place} title={title} error={faults.at(place)}>
      {loaded.error && <Problem error={loaded.error} onRetry={loaded.refetch} />}
      {loaded.isPending && <Skeleton height={20} m="md" width="50%" />}
      {[...rows, ...elsewhere].map(storedRow)}
      {removed.filter(({ key }) => !isOnPage(key)).map((each) => removal(each))}
      {linked.map(({ key, label = "" }) => (
        <SectionRow
          key={JSON.stringify(key)}
          title={label}
          status="Will be linked"
          actions={[{ text: "Remove", run: () => change({ linked: without(linked, key) }) }]}
        />
      ))}
      {created.map((child, at) => (
        <SectionRow
          key={child.id}
          id={child.id}
          title={`New ${lower(target.title)}${many ? ` ${at + 1}` : ""}`}
          actions={[{ text: "Remove", run: () => change({ drafts: drafts.filter((each) => each !== child) }) }]}
        >
          {editor(child, undefined)}
        </SectionRow>
      ))}
      <Group gap="xs" align="flex-end" className="section-foot">
        {mayLink && isLinking && (
          <div className="linker">
            <RowPicker
              id={`${place}-link`}
              targets={[target.name]}
              label={`Link ${lower(target.title)}`}
              value={null}
              onChange={link}
            />
          </div>
        )}
        {hasRoom && may("create") && (
          <Button variant="default" leftSection={<Plus size={14} />} onClick={() => open(draftOf(target.name))}>
            {isOwned ? "Add" : "New"} {lower(target.title)}
          </Button>
        )}
        {mayLink && !isLinking && (
          <Button
            variant="subtle"
            leftSection={<Link2 size={14} />}
            onClick={() => {
              setIsLinking(true);
              focusSoon(`${place}-link`);
            }}
          >
            Link existing
          </Button>
        )}
        {isEmpty && !loaded.isPending && !mayLink && !may("create") && (
          <Text size="sm" c="dimmed">
            None
          </Text>
        )}
        <Pager title={title} page={page} hasNext={found.length > PAGE_SIZE} onChange={setPage} />
      </Group>
    </Section>
  );
}
