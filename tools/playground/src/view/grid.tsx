// An array, as a row of cells that wraps or as a table.

import type { JSX } from "preact";
import type { Grid } from "../engine/protocol";
import { words } from "../state/settings";

type Row = Grid["rows"][number];

interface Props {
  grid: Grid;
  before: Grid | undefined;
}

/** A vector's last elements are often all alike, because they are unused. So many are shown. */
const ALIKE_SHOWN = 12;

export function Elements(props: Props): JSX.Element {
  return props.grid.dimensions.length === 1 ? <Vector {...props} /> : <Matrix {...props} />;
}

/** The index, after an ellipsis if those before it are left out. */
function heading(indexes: number[], at: number, text = String(indexes[at])): string {
  return indexes[at] === (indexes[at - 1] ?? -1) + 1 ? text : `…${text}`;
}

function Vector({ grid, before }: Props): JSX.Element | undefined {
  const { columns, assigned } = grid;
  const [row] = grid.rows;
  if (!row) return;
  const lastUnlike = row.cells.findLastIndex((cell) => cell !== row.cells.at(-1));
  const shown = columns.filter(
    (column, at) =>
      at <= lastUnlike + ALIKE_SHOWN || at === columns.length - 1 || column === assigned?.[1],
  );
  return (
    <ol class="vector">
      {shown.map((column, at) => (
        <li>
          <small>{heading(shown, at)}</small>
          <Element grid={grid} before={before} row={row} column={column} />
        </li>
      ))}
    </ol>
  );
}

function Matrix({ grid, before }: Props): JSX.Element {
  const { columns, rows } = grid;
  const indexes = rows.map(({ index }) => index);
  return (
    <div class="matrix">
      <table>
        <tr>
          <td />
          {columns.map((_, at) => (
            <th scope="col">{heading(columns, at)}</th>
          ))}
        </tr>
        {rows.map((row, at) => (
          <tr>
            <th scope="row">{heading(indexes, at, row.label)}</th>
            {columns.map((column) => (
              <td>
                <Element grid={grid} before={before} row={row} column={column} />
              </td>
            ))}
          </tr>
        ))}
      </table>
    </div>
  );
}

function Element({ grid, before, row, column }: Props & { row: Row; column: number }): JSX.Element {
  const textIn = (some: Grid | undefined) =>
    some?.rows.find(({ index }) => index === row.index)?.cells[some.columns.indexOf(column)];
  const [text = "", old] = [textIn(grid), textIn(before)];
  // An element that was out of sight has come into it by being assigned.
  const isAssigned = before && grid.assigned?.[0] === row.index && grid.assigned[1] === column;
  const isChanged = old === undefined ? isAssigned : old !== text;
  const title = isChanged && old !== undefined ? words.value.was(old) : undefined;
  // A grid of characters reads better without their quotes.
  return (
    <span class={isChanged ? "value changed" : "value"} title={title}>
      {text.replace(/^'(.+)'$/, "$1")}
    </span>
  );
}
