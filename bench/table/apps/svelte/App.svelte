<script module lang="ts">
  import { labelSource } from "../shared/labels.js";

  const nextLabel = labelSource();
  let nextId = 1;

  class Row {
    id: number = nextId++;
    label: string = $state.raw(nextLabel());
  }

  function buildRows(count: number): Row[] {
    const rows = new Array<Row>(count);
    for (let i = 0; i < count; i++) rows[i] = new Row();
    return rows;
  }
</script>

<script lang="ts">
  let rows: Row[] = $state.raw([]);
  let selected: number = $state.raw(0);

  function update(): void {
    for (let i = 0; i < rows.length; i += 10) rows[i].label += " !!!";
  }

  function swap(): void {
    if (rows.length < 999) return;
    const list = rows.slice();
    [list[1], list[998]] = [list[998], list[1]];
    rows = list;
  }

  function remove(row: Row): void {
    rows = rows.filter((other) => other !== row);
  }
</script>

{#snippet action(id: string, title: string, onclick: () => void)}
  <div class="col-sm-6 smallpad">
    <button type="button" class="btn btn-primary btn-block" {id} {onclick}>{title}</button>
  </div>
{/snippet}

<div class="container">
  <div class="jumbotron">
    <div class="row">
      <div class="col-md-6"><h1>Keyed table</h1></div>
      <div class="col-md-6">
        <div class="row">
          {@render action("run", "Create 1,000 rows", () => (rows = buildRows(1000)))}
          {@render action("runlots", "Create 10,000 rows", () => (rows = buildRows(10000)))}
          {@render action("add", "Append 1,000 rows", () => (rows = rows.concat(buildRows(1000))))}
          {@render action("update", "Update every 10th row", update)}
          {@render action("clear", "Clear", () => (rows = []))}
          {@render action("swaprows", "Swap Rows", swap)}
          {@render action("runhuge", "Create 100,000 rows", () => (rows = buildRows(100000)))}
        </div>
      </div>
    </div>
  </div>
  <table class="table table-hover table-striped test-data">
    <tbody>
      {#each rows as row (row)}
        <!-- The benchmark prescribes links with no href. -->
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions, a11y_missing_attribute, a11y_consider_explicit_label -->
        <tr class={selected === row.id ? "danger" : undefined}>
          <td class="col-md-1">{row.id}</td>
          <td class="col-md-4"><a onclick={() => (selected = row.id)}>{row.label}</a></td>
          <td class="col-md-1">
            <a onclick={() => remove(row)}>
              <span class="glyphicon glyphicon-remove" aria-hidden="true"></span>
            </a>
          </td>
          <td class="col-md-6"></td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>
