// The console in headless Chromium, against the server that ClientsTest has started.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { after, test } from 'node:test';
import { chromium } from 'playwright-core';

const { CONSOLE_URL, PASSWORD_HEX, CHROMIUM, HOSTILE_TEXT } = process.env;
const PASSWORD = Buffer.from(PASSWORD_HEX, 'hex').toString();
const browser = await chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
after(() => browser.close());

const page = await browser.newPage();
const requested = [];
const complaints = [];
page.on('request', request => requested.push(request.url()));
page.on('pageerror', error => complaints.push(error.message));
page.on('console', message => /Content Security Policy/i.test(message.text()) && complaints.push(message.text()));
await page.goto(CONSOLE_URL);
const untouched = await remains();

async function press(selector) {
  await page.click(selector);
  await page.waitForSelector('body[aria-busy=false]', { state: 'attached' });
}

async function run(text, parameters = '') {
  await page.fill('#text', text);
  await page.fill('#parameters', parameters);
  await press('#run');
}

const texts = selector => page.locator(selector).allTextContents();

test('only the right password shows the schema', async () => {
  await page.fill('#user', 'admin');
  await page.fill('#password', 'wrong');
  await press('#login button');
  assert.match(await page.textContent('#login-problem'), /password is wrong/);
  assert.equal(await page.isVisible('#app'), false);
  await page.fill('#password', PASSWORD);
  await press('#login button');
  assert.deepEqual(await texts('#schema summary'), ['Account', HOSTILE_TEXT, 'transfer']);
});

test('a table keeps every digit, and text as text', async () => {
  await run(
    'MATCH (:Account {id: 1})-[e]->() RETURN e.amount AS amount, $id AS id, $text AS text, {a: "1", `2`: 3} AS map',
    `{"id": 9007199254740993, "text": ${JSON.stringify(HOSTILE_TEXT)}}`,
  );
  assert.deepEqual(await texts('#table td'), [
    '12345678901234567890.10',
    '9007199254740993',
    HOSTILE_TEXT,
    '{"2": 3, "a": "1"}',
  ]);
});

test('a cut answer and a failure both say so', async () => {
  await run('UNWIND range(1, 1001) AS i RETURN i');
  assert.match(await page.textContent('#status'), /^Only the first 1000 rows/);
  await run(`RETRUN '${HOSTILE_TEXT}'`);
  assert.match(await page.textContent('#problem'), /RETRUN/);
  assert.deepEqual(await texts('#table td'), []);
});

test("a click adds an account's payments within the window", async () => {
  await run('MATCH p = (:Account {id: 1})-->() RETURN p');
  assert.match(await page.textContent('#table td div'), /^\(:Account \{"id": 1.*\)-\[:transfer .*\]->\(:Account/);
  await press('#show-flow');
  assert.deepEqual(await texts('.flow-account text'), ['1', '2']);
  await page.fill('#until', '2024-03-03');
  await press('.flow-account:has(text:text-is("2"))');
  assert.deepEqual(await texts('.flow-account text'), ['1', '2', '3']);
  await page.fill('#until', '');
  await press('.flow-account:has(text:text-is("2"))');
  await press('.flow-account:has(text:text-is("9007199254740993"))');
  assert.ok((await texts('.flow-account title')).includes(`${HOSTILE_TEXT} ${HOSTILE_TEXT}`));
});

test('a finding is drawn', async () => {
  await run('CALL trace({from: 1, fromType: "Account", maxHops: 2})');
  await press('#table tr:last-child button');
  assert.equal(await page.locator('.flow-edge').count(), 2);
});

test('an alert is listed, and its refused payment drawn', async () => {
  await run("CREATE RULE large FOR ()-[e:transfer]->() { FILTER e.amount > 100 RETURN 'refuse' AS outcome }");
  await run(
    "MATCH (a:Account {id: 3}), (b:Account {id: 1}) CREATE (a)-[:transfer {timestamp: '2024-04-01', amount: 101}]->(b)",
  );
  assert.match(await page.textContent('#problem'), /large/);
  await press('#show-alerts');
  assert.deepEqual((await texts('#table td')).slice(0, 4), ['Draw', '1', 'large', 'refuse']);
  await press('#table button');
  assert.deepEqual(await texts('.flow-amount'), ['101']);
  await press('#show-query');
});

test('another site can neither post nor frame', async () => {
  const site = createServer((_request, response) =>
    response.end(`<!DOCTYPE html><iframe src="${CONSOLE_URL}"></iframe>`),
  );
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const other = await browser.newPage();
  await other.goto(`http://127.0.0.1:${site.address().port}/`);
  site.close();
  const outcome = await other.evaluate(
    ([url, authorization]) =>
      fetch(url + 'query', {
        method: 'POST',
        headers: { 'Content-Type': 'application/json', Authorization: authorization },
        body: '{"query": "CREATE (:Account {id: 66})"}',
      }).then(
        () => 'answered',
        () => 'refused',
      ),
    [CONSOLE_URL, 'Basic ' + Buffer.from('admin:' + PASSWORD).toString('base64')],
  );
  assert.equal(outcome, 'refused');
  assert.equal(await other.frameLocator('iframe').locator('#login').count(), 0);
  await run('MATCH (a:Account {id: 66}) RETURN count(a)');
  assert.deepEqual(await texts('#table td'), ['0']);
});

async function logIn(user, password) {
  await page.fill('#user', user);
  await page.fill('#password', password);
  await press('#login button');
  assert.equal(await page.textContent('#who'), user);
}

async function asAdmin(query) {
  const response = await fetch(CONSOLE_URL + 'query', {
    method: 'POST',
    headers: {
      'Content-Type': 'application/json',
      Authorization: 'Basic ' + Buffer.from('admin:' + PASSWORD).toString('base64'),
    },
    body: JSON.stringify({ query }),
  });
  assert.ok(response.ok, await response.text());
}

/** All that a person at the keyboard could get from the page, but for the message under the login form. */
function remains() {
  return page.evaluate(async () => {
    const body = document.body.cloneNode(true);
    body.querySelector('#login-problem').textContent = '';
    return {
      html: body.innerHTML,
      fields: [...document.querySelectorAll('input, textarea')].map(field => [field.value, field.checked]),
      stored: [localStorage.length, sessionStorage.length, document.cookie, await indexedDB.databases()],
      place: [location.href, history.state],
    };
  });
}

/** Logs a new user in, who leaves something in every part of the page. */
async function workAs(user) {
  await asAdmin(`CALL dbms.createUser('${user}', 'first secret', ['admin'])`);
  await page.goto(CONSOLE_URL);
  await logIn(user, 'first secret');
  await press('#show-alerts');
  await press('#open-only');
  await press('#show-query');
  await run('MATCH p = (:Account {id: $id})-->() RETURN p', '{"id": 1}');
  await press('#show-flow');
  await page.locator('#since').pressSequentially('2024');
}

const PASSWORDS = '{"old": "first secret", "new": "second secret"}';
const ENDINGS = {
  'logging out': [() => press('#logout'), /^$/],
  'leaving the page': [() => page.evaluate(() => dispatchEvent(new PageTransitionEvent('pagehide'))), /^$/],
  'changing the password': [
    () => run('CALL dbms.changePassword($old, $new)', PASSWORDS),
    /^Your statement succeeded. Your login has ended, because your password was changed/,
  ],
  'changing the password in a statement with rows': [
    () => run('CALL dbms.changePassword($old, $new) RETURN $new', PASSWORDS),
    /^Your statement succeeded. Your login has ended/,
  ],
  'a password that another has set': [
    user => asAdmin(`CALL dbms.setPassword('${user}', 'second secret')`).then(() => press('#run')),
    /^Your login has ended, because your password was changed/,
  ],
  'the removal of the user': [
    user => asAdmin(`CALL dbms.dropUser('${user}')`).then(() => press('#show-alerts')),
    /^Your login has ended, .* your user was removed/,
  ],
};
Object.entries(ENDINGS).forEach(([ending, [end, message]], index) =>
  test(`nothing is left after ${ending}`, async () => {
    await workAs('user' + index);
    await end('user' + index);
    assert.match(await page.textContent('#login-problem'), message);
    assert.deepEqual(await remains(), untouched);

    await logIn('admin', PASSWORD);
    for (const field of ['#text', '#parameters']) {
      await page.press(field, 'Control+z');
      await page.press(field, 'Control+z');
      assert.equal(await page.inputValue(field), '');
    }
  }),
);

test('a reply that is under way at the end of a login is never shown', async () => {
  await workAs('hasty');
  // This reply is whole in the browser already, so that aborting its request cannot stop it.
  await page.evaluate(() => {
    const { text } = Response.prototype;
    Response.prototype.text = async function () {
      Response.prototype.text = text;
      const body = await this.text();
      await new Promise(resolve => {
        window.deliver = resolve;
      });
      return body;
    };
  });
  await page.click('#run');
  await page.waitForFunction(() => window.deliver);
  await press('#logout');
  assert.match(await page.textContent('#login-problem'), /^Logged out. A write may have committed/);
  await logIn('admin', PASSWORD);
  const before = await remains();
  await page.evaluate(() => window.deliver());
  assert.deepEqual(await remains(), before);
});

test('nothing came from elsewhere, and no data became markup', async () => {
  assert.deepEqual(
    requested.filter(url => !url.startsWith(CONSOLE_URL)),
    [],
  );
  assert.deepEqual(complaints, []);
  assert.equal(await page.locator('img').count(), 0);
});
