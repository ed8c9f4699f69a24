import { Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useGraphql } from "../api/client.js";
import { type AdminAssociation, type AdminModel, modelNamed, useManifest } from "../api/manifest.js";
import type { RowKey } from "../api/selections.js";
import { Problem } from "../common/Problem.js";
import { lower } from "../common/words.js";
import { selectionOf, unionColumns, usualColumns } from "./columns.js";
import { orderByOf } from "./order.js";
import { Pager } from "./Pager.js";
import { associationSource, loadPage, type PageAnswer, type Place, pageOf, pageQuery } from "./pages.js";
import { LoadingRows, RowTable } from "./RowTable.js";
import { positionSelection, useReordering } from "./useReordering.js";

interface Props {
  readonly model: AdminModel;
  readonly rowKey: RowKey;
  /** A list association. */
  readonly association: AdminAssociation;
}

const SIZE = 10;

/** The field that orders the rows, if the association holds whole ordered lists of its target. */
function positionIn({ heldBy, pairs, through }: AdminAssociation, target: AdminModel | undefined): string | undefined {
  const { field, scope = [] } = target?.position ?? {};
  const isOwn = heldBy === "target" && through.length === 0 && pairs.some((pair) => scope.includes(pair.target));
  return isOwn && target?.fields.some(({ name, operators }) => name === field && operators.length) ? field : undefined;
}

/** A paged table of an association's rows, with no frame or heading of its own. */
export function AssociationPanel({ model, rowKey, association }: Props): ReactNode {
  const manifest = useManifest();
  const members = association.targets.map((name) => modelNamed(manifest, name));
  const target = association.isUnion ? undefined : members[0];
  const position = positionIn(association, target);
  const [{ sort, place }, setView] = useState<{ sort: string; place: Place }>({ sort: position ?? "", place: {} });

  const columns = target ? usualColumns(target, association.inverse) : unionColumns(members);
  const source = associationSource(manifest, model, rowKey, association, target);
  const criteria = { orderBy: target && orderByOf(manifest, target, sort) };
  const selection = `${selectionOf(manifest, association.targets, columns)} ${target ? positionSelection(target) : ""}`;
  const { query, variables } = pageQuery(source, criteria, selection, SIZE, place);
  const { data, error, isPrevious, refetch } = useGraphql<PageAnswer>(query, variables, { keepPrevious: true });
  const page = data && pageOf(data, SIZE, place);
  const controls = useReordering(sort === position ? target : undefined, page, (at) =>
    loadPage(source, criteria, selection, SIZE, at),
  );

  if (!page) return error ? <Problem error={error} onRetry={refetch} /> : <LoadingRows count={2} />;
  const isEmpty = page.rows.length === 0;
  return (
    <>
      {error && <Problem error={error} title="Some values could not be loaded" />}
      {isEmpty ? (
        <Text size="sm" c="dimmed" className="surface-bar">
          No {page.previous && "more "}
          {lower(association.title)}.
        </Text>
      ) : (
        <RowTable
          title={association.title}
          rows={page.rows}
          columns={columns}
          withType={!target || target.subtypes.length > 0}
          isStale={isPrevious}
          sort={sort}
          onSort={target?.inputs.orderBy ? (next) => setView({ sort: next || (position ?? ""), place: {} }) : undefined}
          controls={controls}
        />
      )}
      {(page.previous || page.next) && (
        <Pager
          title={association.title}
          page={page}
          source={source}
          criteria={criteria}
          onMove={(next) => isPrevious || setView({ sort, place: next })}
        />
      )}
    </>
  );
}
