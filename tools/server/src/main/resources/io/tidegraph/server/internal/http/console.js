// The console. Data only ever becomes text nodes, and the password stays in this module's memory.
import { Digits, parse, stringify } from './exact-json.js';

const MAX_ROWS = 1000;
const ALERTS_PER_PAGE = 100;
const LAPSED = 'Your login has ended, because your password was changed or your user was removed. Log in again.';
const BLANK_PAGE = document.body.cloneNode(true);

const $ = id => document.getElementById(id);

/** All that the console knows besides what the page shows, so that the end of a login can drop it at once. */
let login = blankLogin();

function blankLogin() {
  return { authorization: null, running: null, types: null, found: [], drawn: new Map(), lastAlert: 0 };
}

function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  return element;
}

async function ask(query, parameters = {}) {
  const { signal } = login.running;
  const response = await fetch('query', {
    method: 'POST',
    // So the browser neither asks for a password of its own nor remembers one.
    credentials: 'omit',
    headers: { 'Content-Type': 'application/json', Authorization: login.authorization },
    body: stringify({ query, parameters, maxRows: MAX_ROWS }),
    signal,
  });
  const answer = parse(await response.text());
  signal.throwIfAborted();
  if (!response.ok) throw Object.assign(new Error(answer.error.message), { status: response.status });
  return answer;
}

/** Runs one action at a time, and shows its failure. An action that outlives its login shows nothing. */
async function act(action) {
  if (login.running) return;
  const own = login;
  own.running = new AbortController();
  $('problem').textContent = '';
  showBusy(true);
  try {
    await action();
  } catch (failure) {
    if (own === login) showFailure(failure);
  } finally {
    own.running = null;
    if (own === login) showBusy(false);
  }
}

function showBusy(busy) {
  $('cancel').hidden = !busy;
  document.body.ariaBusy = String(busy);
}

function showFailure(failure) {
  if ($('app').hidden) {
    login.authorization = null;
    $('login-problem').textContent = failure.message;
  } else if (failure.status === 401) {
    // The server calls the password wrong, but it was right when the user typed it.
    endLogin(failure.statementRan ? `Your statement succeeded. ${LAPSED}` : LAPSED);
  } else {
    $('problem').textContent =
      failure.name === 'AbortError' ? 'Cancelled. A write may have committed just before.' : failure.message;
  }
}

/** Leaves nothing for the next person. The elements are replaced, since an emptied field can still be undone. */
function endLogin(reason) {
  login.running?.abort();
  login = blankLogin();
  document.body.replaceWith(BLANK_PAGE.cloneNode(true));
  listen();
  showBusy(false);
  $('login-problem').textContent = reason;
  $('user').focus();
}

async function logIn() {
  const bytes = new TextEncoder().encode(`${$('user').value}:${$('password').value}`);
  login.authorization = 'Basic ' + btoa(String.fromCharCode(...bytes));
  $('password').value = '';
  await showSchema();
  $('who').textContent = $('user').value;
  $('login-problem').textContent = '';
  $('login').hidden = true;
  $('app').hidden = false;
  $('text').focus();
}

/** Shows one of two parts, and presses its button. */
function choose(shown, other) {
  for (const id of [shown, other]) {
    $(id).hidden = id !== shown;
    $('show-' + id).ariaPressed = String(id === shown);
  }
}

function say(status, partial = false) {
  $('status').textContent = status;
  $('status').classList.toggle('partial', partial);
}

function count(number, noun) {
  return `${number} ${noun}${Number(number) === 1 ? '' : 's'}`;
}

async function showSchema() {
  const types = (await ask('CALL db.types()')).rows;
  if (stringify(types) === login.types) return;
  login.types = stringify(types);
  $('schema').replaceChildren();
  for (const [kind, title] of [
    ['vertex', 'Vertices'],
    ['edge', 'Edges'],
  ]) {
    add($('schema'), 'h2', title);
    for (const [name, , properties] of types.filter(type => type[1] === kind)) {
      const details = add($('schema'), 'details');
      add(details, 'summary', name);
      properties.forEach(property => add(add(details, 'div', property.name), 'small', property.type.toLowerCase()));
      const label = /^[A-Za-z]\w*$/.test(name) ? name : '`' + name.replaceAll('`', '``') + '`';
      add(details, 'button', 'Sample').onclick = () => {
        $('text').value = `MATCH ${kind === 'edge' ? `()-[x:${label}]->()` : `(x:${label})`} RETURN x LIMIT 10`;
        choose('query', 'alerts');
        act(runQuery);
      };
    }
  }
}

function clearAnswer() {
  login.found = [];
  $('table').replaceChildren();
  $('picture').replaceChildren();
  $('show-flow').disabled = true;
  choose('table', 'flow');
  say('');
}

async function runQuery() {
  clearAnswer();
  let parameters;
  try {
    parameters = parse($('parameters').value.trim() || '{}');
  } catch {
    throw new Error('The parameters must be JSON, such as {"id": 1}');
  }
  const start = performance.now();
  const answer = await ask($('text').value, parameters);
  const changes = Object.entries(answer.updates).map(([kind, number]) => `; ${kind.replace('_', ' ')}: ${number}`);
  showTable(answer);
  say(
    `${answer.complete ? '' : 'Only the first '}${count(answer.rows.length, 'row')}` +
      ` in ${Math.round(performance.now() - start)} ms${changes.join('')}`,
    !answer.complete,
  );
  // Any statement may have changed the schema, or the user's own password, which only another request reveals.
  await showSchema().catch(failure => {
    throw Object.assign(failure, { statementRan: true });
  });
}

async function showAlerts(after) {
  clearAnswer();
  const answer = await ask('CALL rules.alerts($after, $limit, $open)', {
    after,
    limit: ALERTS_PER_PAGE,
    open: $('open-only').checked,
  });
  login.lastAlert = answer.rows.at(-1)?.[answer.columns.indexOf('position')] ?? after;
  showTable(answer);
  const full = answer.rows.length === ALERTS_PER_PAGE;
  say(count(answer.rows.length, 'alert') + (full ? '; more may follow' : ''), full);
}

function showTable({ columns, rows }) {
  const edgesByRow = rows.map(edgesIn);
  const found = edgesByRow.flat();
  login.found = found;
  $('show-flow').disabled = !found.length;
  const table = add($('table'), 'table');
  const head = add(add(table, 'thead'), 'tr');
  (found.length ? ['', ...columns] : columns).forEach(column => add(head, 'th', column));
  const body = add(table, 'tbody');
  rows.forEach((row, index) => {
    const line = add(body, 'tr');
    const first = found.length && add(line, 'td');
    if (edgesByRow[index].length) add(first, 'button', 'Draw').onclick = () => act(() => showFlow(edgesByRow[index]));
    for (const value of row) {
      const cell = add(line, 'td');
      cell.className = value === null ? 'null' : value instanceof Digits ? 'number' : '';
      add(cell, 'div', typeof value === 'string' ? value : spell(value));
    }
  });
}

/** As JSON, but with vertices and edges as a pattern would name them, and without the store's ids. */
function spell(value) {
  if (Array.isArray(value)) return `[${value.map(spell).join(', ')}]`;
  const fields = Object.keys(value ?? {}).join();
  if (fields === 'id,labels,properties') {
    return `(${[]
      .concat(value.labels)
      .map(label => ':' + label)
      .join('')} ${stringify(value.properties)})`;
  }
  if (fields === 'id,type,source,target,properties') return `[:${value.type} ${stringify(value.properties)}]`;
  if (fields === 'vertices,edges' && value.edges?.length === value.vertices?.length - 1 && Array.isArray(value.edges)) {
    return (
      spell(value.vertices[0]) +
      value.edges
        .map((edge, i) => {
          const onward = stringify(edge?.source) === stringify(value.vertices[i]?.id);
          return (onward ? `-${spell(edge)}->` : `<-${spell(edge)}-`) + spell(value.vertices[i + 1]);
        })
        .join('')
    );
  }
  return stringify(value);
}

/** The edges anywhere in a value: the language's own, and those that findings and alerts describe. */
function edgesIn(value) {
  if (value === null || typeof value !== 'object' || value instanceof Digits) return [];
  if ('edge' in value && 'from' in value && 'to' in value) return [value];
  if ('source' in value && 'target' in value && 'properties' in value) return [{ edge: value.id }];
  return Object.values(value).flatMap(edgesIn);
}

function identity(edge) {
  return stringify(edge.edge ?? [edge.from, edge.to, edge.time, edge.amount]);
}

async function showFlow(edges) {
  const drawn = new Map(edges.map(edge => [identity(edge), edge]));
  login.drawn = drawn;
  const vague = [...drawn.values()].filter(edge => !edge.fromType).map(edge => edge.edge);
  const [[described]] = (await ask('CALL flow.edges($ids) YIELD edge RETURN collect(edge)', { ids: vague })).rows;
  described.forEach(edge => drawn.set(identity(edge), { ...edge, ...drawn.get(identity(edge)) }));
  const gone = [...drawn].filter(([, edge]) => !('from' in edge));
  gone.forEach(([key]) => drawn.delete(key));
  if (gone.length) say(`${count(gone.length, 'edge')} of the answer no longer exist`, true);
  choose('flow', 'table');
  draw();
}

function draw() {
  const edges = [...login.drawn.values()];
  const oneType = new Set(edges.flatMap(edge => [edge.fromType, edge.toType])).size === 1;
  const text = value => (Array.isArray(value) ? value.map(text) : value instanceof Digits ? value.text : value);
  const accounts = new Map();
  const shown = edges.map(edge => {
    const copy = Object.fromEntries(Object.entries(edge).map(([field, value]) => [field, text(value)]));
    for (const end of ['from', 'to']) {
      if (oneType) delete copy[end + 'Type'];
      accounts.set(stringify([copy[end], copy[end + 'Type']]), { key: edge[end], type: edge[end + 'Type'] });
    }
    return copy;
  });
  const onAccountClick = (key, type) => act(() => expand(accounts.get(stringify([key, type]))));
  TidegraphFlow.draw($('picture'), shown, { onAccountClick });
}

async function expand(account) {
  const [since, until] = ['since', 'until']
    .map(id => $(id).value.trim())
    .map(time => (/^-?\d+$/.test(time) ? new Digits(time) : time || null));
  const answer = await ask('CALL flow.around($type, $key, $since, $until)', { ...account, since, until });
  const [[edges, omitted]] = answer.rows;
  const fresh = edges.filter(edge => !login.drawn.has(identity(edge)));
  fresh.forEach(edge => login.drawn.set(identity(edge), edge));
  const partial = Number(omitted) > 0;
  say(`Added ${count(fresh.length, 'edge')}` + (partial ? `; ${omitted} older in this window left out` : ''), partial);
  draw();
}

function onSubmit(id, action) {
  $(id).onsubmit = event => {
    event.preventDefault();
    act(action);
  };
}

function listen() {
  onSubmit('login', logIn);
  onSubmit('query', runQuery);
  $('text').onkeydown = event => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) $('query').requestSubmit();
  };
  $('cancel').onclick = () => login.running?.abort();
  $('logout').onclick = () => endLogin(login.running ? 'Logged out. A write may have committed just before.' : '');
  $('show-table').onclick = () => choose('table', 'flow');
  $('show-flow').onclick = () => act(() => showFlow(login.found));
  $('show-query').onclick = () =>
    act(() => {
      choose('query', 'alerts');
      clearAnswer();
    });
  $('show-alerts').onclick =
    $('first-alerts').onclick =
    $('open-only').onchange =
      () =>
        act(() => {
          choose('alerts', 'query');
          return showAlerts(0);
        });
  $('next-alerts').onclick = () => act(() => showAlerts(login.lastAlert));
}

listen();
// The browser may keep a page that is left, and show it again to whoever goes back.
window.onpagehide = () => endLogin('');
