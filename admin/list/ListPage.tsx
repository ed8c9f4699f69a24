import { Anchor, Box, Button, NativeSelect, SegmentedControl, Stack } from "@mantine/core";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useGraphql } from "../api/client.js";
import { type AdminModel, type Manifest, useManifest } from "../api/manifest.js";
import { Empty } from "../common/Empty.js";
import { PageHeader } from "../common/PageHeader.js";
import { Problem } from "../common/Problem.js";
import { listHref, navigate, newHref } from "../common/routes.js";
import { lower } from "../common/words.js";
import { Chart } from "../pictures/Chart.js";
import { BulkBar } from "./BulkBar.js";
import { type Column, columnsOf, selectionOf, usualColumns } from "./columns.js";
import { Export } from "./Export.js";
import { orderByOf } from "./order.js";
import { Pager } from "./Pager.js";
import { type Criteria, loadPage, type PageAnswer, pageOf, pageQuery, rootSource } from "./pages.js";
import { restoreControls } from "./Restore.js";
import { LoadingRows, RowTable } from "./RowTable.js";
import { hrefOf, type ListState, PAGE_SIZES, stateOf } from "./state.js";
import { Toolbar } from "./Toolbar.js";
import { positionSelection, useReordering } from "./useReordering.js";
import { useSelection } from "./useSelection.js";
import { whereOf } from "./where.js";

interface View {
  readonly model: AdminModel;
  readonly state: ListState;
  readonly criteria: Criteria;
  readonly columns: readonly Column[];
}

function viewOf(manifest: Manifest, model: AdminModel, params: URLSearchParams): View {
  const state = stateOf(params);
  const { filters, search, sort, deleted, columns: names } = state;
  const where = whereOf(manifest, model, filters, search);
  const chosen = names && columnsOf(model).filter(({ kind, name }) => kind === "self" || names.includes(name));
  const criteria = { where, orderBy: orderByOf(manifest, model, sort), deleted };
  return { model, state, criteria, columns: chosen ?? usualColumns(model) };
}

export function ListPage({
  model,
  params,
}: {
  readonly model: AdminModel;
  readonly params: URLSearchParams;
}): ReactNode {
  const manifest = useManifest();
  try {
    return <List {...viewOf(manifest, model, params)} />;
  } catch (error) {
    return (
      <Stack>
        <PageHeader title={model.pluralTitle} />
        <Problem error={error} title="This address does not fit the list" />
        <Anchor href={listHref(model.name)}>Show all {lower(model.pluralTitle)}</Anchor>
      </Stack>
    );
  }
}

function List({ model, state, criteria, columns }: View): ReactNode {
  const manifest = useManifest();
  const { size, place, sort, deleted } = state;
  const { operations } = model;
  const source = rootSource(model);
  const selected = `${selectionOf(manifest, [model.name], columns)} ${positionSelection(model)}`;
  const { query, variables } = pageQuery(source, criteria, selected, size, place);
  const { data, error, isPrevious, refetch } = useGraphql<PageAnswer>(query, variables, { keepPrevious: true });
  const page = data && pageOf(data, size, place);
  const selection = useSelection(page?.rows ?? [], JSON.stringify(variables));
  const reordering = useReordering(sort === model.position?.field ? model : undefined, page, (at) =>
    loadPage(source, criteria, selected, size, at),
  );
  const hasBulkActions = deleted ? operations.restore : (operations.updateMany ?? operations.deleteMany);
  const isNarrowed = state.filters.length > 0 || state.search !== "";

  const show = (changes: Partial<ListState>, replace = false) =>
    navigate(hrefOf(model.name, { ...state, ...changes }), { replace });
  const plural = `${deleted ? "deleted " : ""}${lower(model.pluralTitle)}`;

  return (
    <Stack>
      <PageHeader title={model.pluralTitle} description={model.description}>
        {model.isSoftDeleted && (operations.restore ?? operations.delete) && (
          <SegmentedControl
            aria-label="Rows to show"
            data={["Current", "Deleted"]}
            value={deleted ? "Deleted" : "Current"}
            onChange={(value) => show({ deleted: value === "Deleted", place: {} })}
          />
        )}
        <Export model={model} criteria={criteria} columns={columns} />
        {operations.create && (
          <Button component="a" href={newHref(model.name)} leftSection={<Plus size={16} />}>
            New {lower(model.title)}
          </Button>
        )}
      </PageHeader>
      {state.chart && (
        <Chart model={model} criteria={criteria} by={state.chart} period={state.period} onChange={show} />
      )}
      <div className="surface list">
        <Toolbar model={model} state={state} columns={columns} onChange={show} />
        {error && (
          <Box p="sm">
            <Problem
              error={error}
              title={`${page ? "Some values" : "The list"} could not be loaded`}
              onRetry={refetch}
            />
          </Box>
        )}
        {!page && !error && <LoadingRows count={8} />}
        {page?.rows.length === 0 && (
          <Empty title={page.previous ? `No more ${plural}` : isNarrowed ? `No ${plural} match` : `No ${plural}`}>
            {(page.previous || isNarrowed) && (
              <Button
                variant="default"
                onClick={() => show({ place: {}, ...(!page.previous && { filters: [], search: "" }) })}
              >
                {page.previous ? "Go to the first page" : "Clear search and filters"}
              </Button>
            )}
          </Empty>
        )}
        {page && page.rows.length > 0 && (
          <>
            <RowTable
              title={model.pluralTitle}
              rows={page.rows}
              columns={columns}
              withType={model.subtypes.length > 0}
              isStale={isPrevious}
              isDeleted={deleted}
              sort={sort}
              onSort={(next) => show({ sort: next, place: {} })}
              selection={hasBulkActions && model.key.length > 0 ? selection : undefined}
              controls={deleted ? restoreControls(manifest, model) : reordering}
            />
            <Pager
              title={model.pluralTitle}
              page={page}
              source={source}
              criteria={criteria}
              onMove={(next) => isPrevious || show({ place: next })}
            >
              <NativeSelect
                size="xs"
                aria-label="Rows per page"
                data={PAGE_SIZES.map((each) => ({ value: String(each), label: `${each} per page` }))}
                value={size}
                onChange={(event) => show({ size: Number(event.currentTarget.value) })}
              />
            </Pager>
          </>
        )}
      </div>
      {/* The rows of the filter before must not stand for what the new one matches. */}
      {page && !isPrevious && <BulkBar model={model} criteria={criteria} page={page} selection={selection} />}
    </Stack>
  );
}
