import { ActionIcon, Group } from "@mantine/core";
import { ArrowDown, ArrowUp, GripVertical } from "lucide-react";
import { useRef } from "react";
import { refresh } from "../api/client.js";
import { type AdminModel, useManifest } from "../api/manifest.js";
import { labelOf, type Row, referenceOf } from "../api/selections.js";
import { notify, notifyError } from "../common/notify.js";
import { moveBeside, type Side } from "./move.js";
import type { Page, Place } from "./pages.js";
import type { RowControls } from "./RowTable.js";
import { identityOf } from "./useSelection.js";

export const canReorder = ({ position, operations, fields }: AdminModel): boolean =>
  operations.update !== undefined && fields.some(({ name, update }) => name === position?.field && update);

/** What moving a row needs to know of it, shown or not. */
export function positionSelection({ position, fields }: AdminModel): string {
  const needed = position ? [position.field, ...position.scope] : [];
  return needed.filter((name) => fields.some((field) => field.name === name)).join(" ");
}

/** Controls that move the rows of a page in order of position, by button or by dragging. `load` gives another page. */
export function useReordering(
  model: AdminModel | undefined,
  page: Page | undefined,
  load: (place: Place) => Promise<Page>,
): RowControls | undefined {
  const manifest = useManifest();
  const dragged = useRef<string>();
  const isMoving = useRef(false);
  if (!model?.position || !page || !canReorder(model)) return undefined;
  const { field, scope } = model.position;
  const areTogether = (a: Row, b: Row) => scope.every((name) => a[name] === b[name]);
  const placed = (row: Row) => ({ key: referenceOf(manifest, row)?.key ?? [], position: row[field] });
  // A live list may change while a row is held.
  const held = () => page.rows.find((row) => dragged.current && identityOf(manifest, row) === dragged.current);
  const beyond = async (side: Side) => {
    const place = side > 0 ? page.next : page.previous;
    return place && (await load(place)).rows.at(side > 0 ? 0 : -1);
  };

  const move = async (row: Row, side: Side, shown: Row | undefined) => {
    if (isMoving.current) return;
    isMoving.current = true;
    try {
      const target = shown ?? (await beyond(side));
      const label = labelOf(manifest, row);
      if (target && areTogether(row, target)) {
        await moveBeside(model, field, placed(row), side, placed(target));
        await refresh();
        notify(`Moved ${label}.`);
      } else notify(`${label} is already ${side > 0 ? "last" : "first"}.`);
    } catch (error) {
      notifyError(error);
    }
    isMoving.current = false;
  };

  const button = (row: Row, index: number, step: Side) => {
    const neighbour = page.rows[index + step];
    const goesOn = neighbour ? areTogether(row, neighbour) : Boolean(step > 0 ? page.next : page.previous);
    return (
      // Not `disabled`, which would drop the focus when a row reaches the end.
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label={`Move ${labelOf(manifest, row)} ${step > 0 ? "down" : "up"}`}
        aria-disabled={!goesOn}
        onClick={() => goesOn && move(row, step, neighbour)}
      >
        {step > 0 ? <ArrowDown size={15} /> : <ArrowUp size={15} />}
      </ActionIcon>
    );
  };

  return {
    title: "Order",
    render: (row, index) => (
      <Group gap={2} wrap="nowrap">
        {button(row, index, -1)}
        {button(row, index, 1)}
        <GripVertical size={15} className="grip" />
      </Group>
    ),
    rowProps: (row) => ({
      draggable: true,
      onDragStart: () => {
        dragged.current = identityOf(manifest, row);
      },
      onDragEnd: () => {
        dragged.current = undefined;
      },
      onDragOver: (event) => {
        const moved = held();
        if (moved && moved !== row && areTogether(moved, row)) event.preventDefault();
      },
      onDrop: (event) => {
        event.preventDefault();
        const moved = held();
        if (moved) void move(moved, page.rows.indexOf(moved) < page.rows.indexOf(row) ? 1 : -1, row);
      },
    }),
  };
}
