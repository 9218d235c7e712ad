// Neo4j's JavaScript driver, against the server that ClientsTest has started.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import neo4j from 'neo4j-driver';

const { BOLT_ADDRESS, PASSWORD_HEX } = process.env;
const PASSWORD = Buffer.from(PASSWORD_HEX, 'hex').toString();

function connect(context, scheme, password = PASSWORD) {
  const settings = { telemetryDisabled: true, useBigInt: true, fetchSize: 100 };
  const driver = neo4j.driver(`${scheme}://${BOLT_ADDRESS}`, neo4j.auth.basic('admin', password), settings);
  context.after(() => driver.close());
  return driver;
}

for (const scheme of ['bolt', 'neo4j']) {
  test(`${scheme}: a path, a timestamp and a decimal`, async context => {
    const { records } = await connect(context, scheme).executeQuery(
      'MATCH p = (:Account {id: $id})-[e]->()<-[]-(:Account {id: 3}) RETURN p, e',
      { id: 1n },
    );
    const { segments } = records[0].get('p');
    assert.deepEqual(
      segments.map(step => step.end.properties.name),
      ['Bo', 'Cy'],
    );
    assert.equal(segments[1].relationship.startNodeElementId, segments[1].end.elementId);
    const { timestamp, amount } = records[0].get('e').properties;
    assert.ok(neo4j.isDateTime(timestamp));
    assert.equal(timestamp.toString(), '2024-03-01T12:00:00.000001000Z');
    assert.equal(amount, '12345678901234567890.10');
  });
}

test('values come back as they went, and rows in batches', async context => {
  const session = connect(context, 'bolt').session();
  const values = [
    null,
    true,
    -(2n ** 63n),
    0.1,
    'é😀',
    new Int8Array([1, -1]),
    { a: [] },
    new neo4j.types.Date(2024n, 2n, 29n),
    new neo4j.types.Duration(1n, 2n, 3n, 4n),
  ];
  assert.deepEqual((await session.run('RETURN $values', { values })).records[0].get(0), values);
  assert.equal((await session.run('UNWIND range(1, 1050) AS i RETURN i')).records.length, 1050);
});

test('a rollback undoes, and a conflict is retried', async context => {
  const driver = connect(context, 'neo4j');
  const raise = 'MATCH (a:Account {id: 2}) SET a.balance = a.balance + 1 RETURN a.balance';
  const session = driver.session();
  const undone = await session.beginTransaction();
  assert.equal((await undone.run(raise)).summary.counters.updates().propertiesSet, 1);
  await undone.rollback();
  let attempts = 0;
  const balance = await session.executeWrite(async tx => {
    const { records } = await tx.run(raise);
    if (++attempts === 1) await driver.executeQuery(raise);
    return records[0].get(0);
  });
  assert.deepEqual([attempts, balance], [2, 2n]);
});

test('failures have their codes', async context => {
  await assert.rejects(connect(context, 'bolt', 'wrong').getServerInfo(), {
    code: 'Neo.ClientError.Security.Unauthorized',
  });
  await assert.rejects(connect(context, 'bolt').executeQuery('RETRUN 1'), {
    code: 'Neo.ClientError.Statement.SyntaxError',
  });
});
