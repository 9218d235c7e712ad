// Draws the first columns of each table that asks for it: one as bars, several as marks on a logarithmic axis.
// The figures are read from the table itself, so no text of a user's ever passes through a script.
const COLOURS = {
  lmdb: '#0072b2',
  rocksdb: '#56b4e9',
  neo4j: '#d55e00',
  arrays: '#808080',
  duckdb: '#e6b800',
  bolt: '#009e73',
  'neo4j-bolt': '#cc79a7',
};
const colourOf = entrant => COLOURS[entrant.replace(/^tidegraph-| .*/g, '')] ?? '#8c6d31';

for (const table of document.querySelectorAll('table[data-charted]')) {
  const [head, ...rows] = Array.from(table.rows, row => Array.from(row.cells, cell => cell.textContent));
  const columns = head.slice(1, 1 + Number(table.dataset.charted));
  const asBars = columns.length === 1;
  const places = rows.map((_, place) => place);
  const axis = { stroke: getComputedStyle(table).color, grid: { stroke: '#8884', width: 1 }, ticks: { show: false } };
  const series = columns.map(label => {
    // A disc stands for an API, and a ring for a language.
    const fill = asBars || label.endsWith(' api') ? colourOf(label) : '#0000';
    const paths = asBars ? uPlot.paths.bars({ size: [0.7] }) : () => null;
    return { label, stroke: colourOf(label), fill, paths, points: { show: !asBars, size: 11, width: 2, fill } };
  });
  const options = {
    width: Math.min(960, table.parentElement.clientWidth),
    height: 60 + 24 * rows.length,
    scales: {
      x: { time: false, ori: 1, dir: -1, range: [-0.5, rows.length - 0.5] },
      y: asBars ? { ori: 0, range: (_, __, most) => [0, most] } : { ori: 0, distr: 3 },
    },
    axes: [
      { ...axis, side: 3, size: 230, space: 1, splits: () => places, values: () => rows.map(row => row[0]) },
      { ...axis, side: 0, size: 30, values: (_, ticks) => ticks.map(tick => (tick == null ? '' : String(tick))) },
    ],
    series: [{}, ...series],
    legend: { show: !asBars, live: false },
    cursor: { show: false },
  };
  const figures = columns.map((_, column) => rows.map(row => Number(row[column + 1]) || null));
  table.parentElement.before(new uPlot(options, [places, ...figures], document.body).root);
}
