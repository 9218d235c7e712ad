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
  await run('MATCH (:Account {id: 1})-[e]->() RETURN e.amount AS amount, $id AS id, $text AS text, {a: "1", `2`: 3} AS map',
    `{"id": 9007199254740993, "text": ${JSON.stringify(HOSTILE_TEXT)}}`);
  assert.deepEqual(await texts('#table td'), ['12345678901234567890.10', '9007199254740993', HOSTILE_TEXT, '{"2": 3, "a": "1"}']);
});

test('a cut answer and a failure both say so', async () => {
  await run('UNWIND range(1, 1001) AS i RETURN i');
  assert.match(await page.textContent('#status'), /^Only the first 1000 rows/);
  await run(`RETRUN '${HOSTILE_TEXT}'`);
  assert.match(await page.textContent('#problem'), /RETRUN/);
  assert.deepEqual(await texts('#table td'), []);
});

test('a click adds an account\'s payments within the window', async () => {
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
  await run("MATCH (a:Account {id: 3}), (b:Account {id: 1}) CREATE (a)-[:transfer {timestamp: '2024-04-01', amount: 101}]->(b)");
  assert.match(await page.textContent('#problem'), /large/);
  await press('#show-alerts');
  assert.deepEqual((await texts('#table td')).slice(0, 4), ['Draw', '1', 'large', 'refuse']);
  await press('#table button');
  assert.deepEqual(await texts('.flow-amount'), ['101']);
  await press('#show-query');
});

test('another site can neither post nor frame', async () => {
  const site = createServer((request, response) => response.end(`<!DOCTYPE html><iframe src="${CONSOLE_URL}"></iframe>`));
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const other = await browser.newPage();
  await other.goto(`http://127.0.0.1:${site.address().port}/`);
  site.close();
  const outcome = await other.evaluate(([url, authorization]) => fetch(url + 'query', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', Authorization: authorization },
    body: '{"query": "CREATE (:Account {id: 66})"}',
  }).then(() => 'answered', () => 'refused'), [CONSOLE_URL, 'Basic ' + Buffer.from('admin:' + PASSWORD).toString('base64')]);
  assert.equal(outcome, 'refused');
  assert.equal(await other.frameLocator('iframe').locator('#login').count(), 0);
  await run('MATCH (a:Account {id: 66}) RETURN count(a)');
  assert.deepEqual(await texts('#table td'), ['0']);
});

test('nothing came from elsewhere, and no data became markup', async () => {
  assert.deepEqual(requested.filter(url => !url.startsWith(CONSOLE_URL)), []);
  assert.deepEqual(complaints, []);
  assert.equal(await page.locator('img').count(), 0);
});
