<script>
  let { data } = $props();
  let selected = $derived(data.selected);
</script>

<div class="container">
  <header>
    <h1>{data.title}</h1>
    <nav><a href="/">Home</a><a href="/about">About</a></nav>
  </header>
  <table class="table table-hover">
    <tbody>
      {#each data.rows as row (row.id)}
        <tr class={row.id === selected ? "danger" : "row"}>
          <td class="col-md-1">{row.id}</td>
          <td class="col-md-4"><a href={row.href}>{row.label}</a></td>
          <td class="col-md-1">
            <button onclick={() => (selected = row.id)}>
              <span class="glyphicon glyphicon-ok" aria-hidden="true"></span>
            </button>
          </td>
          <td class="col-md-6"></td>
        </tr>
      {/each}
    </tbody>
  </table>
  <footer>Prices include tax.</footer>
</div>
