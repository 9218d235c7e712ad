package io.tidegraph.queries.finbench;

import static io.tidegraph.ReadTransaction.NONE;

import io.tidegraph.Direction;
import io.tidegraph.EdgeType;
import io.tidegraph.Savepoint;
import io.tidegraph.Transaction;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import io.tidegraph.queries.Step;
import io.tidegraph.queries.internal.VertexTable;
import io.tidegraph.queries.internal.WorkingMemory;
import java.time.Instant;
import java.util.Map;
import java.util.function.Supplier;

/** The plain writes. Each checks everything that could reject it before it changes anything. */
final class Writes {
    static final Map<String, Object> BLOCKED = Map.of("isBlocked", true);

    private final Types types;

    Writes(Types types) {
        this.types = types;
    }

    Outcome addPerson(Transaction tx, Details.Person person) {
        Values values = new Values()
                .with("name", person.name())
                .with("isBlocked", person.isBlocked())
                .with("createTime", person.createTime())
                .with("gender", person.gender())
                .with("birthday", person.birthday())
                .with("country", person.country())
                .with("city", person.city());
        return addVertex(tx, types.person, person.id(), values);
    }

    Outcome addCompany(Transaction tx, Details.Company company) {
        Values values = new Values()
                .with("name", company.name())
                .with("isBlocked", company.isBlocked())
                .with("createTime", company.createTime())
                .with("country", company.country())
                .with("city", company.city())
                .with("business", company.business())
                .with("description", company.description())
                .with("url", company.url());
        return addVertex(tx, types.company, company.id(), values);
    }

    Outcome addMedium(Transaction tx, Details.Medium medium) {
        Values values = new Values()
                .with("type", medium.type())
                .with("isBlocked", medium.isBlocked())
                .with("createTime", medium.createTime())
                .with("lastLoginTime", medium.lastLoginTime())
                .with("riskLevel", medium.riskLevel());
        return addVertex(tx, types.medium, medium.id(), values);
    }

    Outcome addAccount(Transaction tx, VertexType ownerType, long ownerId, Instant time, Details.Account account) {
        Values vertex = new Values()
                .with("createTime", time)
                .with("isBlocked", account.isBlocked())
                .with("type", account.type())
                .with("nickname", account.nickname())
                .with("phonenum", account.phonenum())
                .with("email", account.email())
                .with("freqLoginType", account.freqLoginType())
                .with("lastLoginTime", account.lastLoginTime())
                .with("accountLevel", account.accountLevel());
        Values edge = new Values().with("timestamp", time).with("comment", account.comment());
        return addOwned(tx, tx.findVertex(ownerType, ownerId), types.account, account.id(), vertex, types.own, edge);
    }

    Outcome addLoan(Transaction tx, VertexType ownerType, long ownerId, Instant time, Details.Loan loan) {
        Values vertex = new Values()
                .with("loanAmount", loan.loanAmount())
                .with("balance", loan.balance())
                .with("createTime", time)
                .with("usage", loan.usage())
                .with("interestRate", loan.interestRate());
        Values edge = new Values()
                .with("timestamp", time)
                .with("loanAmount", loan.loanAmount())
                .with("org", loan.org())
                .with("comment", loan.comment());
        return addOwned(tx, tx.findVertex(ownerType, ownerId), types.loan, loan.id(), vertex, types.apply, edge);
    }

    Outcome deleteAccount(Transaction tx, long accountId) {
        long account = tx.findVertex(types.account, accountId);
        if (account == NONE) {
            return Outcome.REJECTED;
        }
        try (WorkingMemory memory = new WorkingMemory(tx)) {
            VertexTable doomed = memory.table();
            doomed.add(account);
            Reads.addNeighbours(
                    Step.of(types.deposit, Direction.IN, Window.ALL).expand(tx).open(account), doomed);
            Reads.addNeighbours(
                    Step.of(types.repay, Direction.OUT, Window.ALL).expand(tx).open(account), doomed);
            return atomically(tx, () -> {
                for (int slot = 0; slot < doomed.size(); slot++) {
                    tx.deleteVertex(doomed.vertex(slot));
                }
                return Outcome.COMMITTED;
            });
        }
    }

    static Outcome addEdge(
            Transaction tx, EdgeType type, VertexType from, VertexType to, Details.Link link, Values values) {
        long source = tx.findVertex(from, link.fromId());
        long target = tx.findVertex(to, link.toId());
        if (source == NONE || target == NONE) {
            return Outcome.REJECTED;
        }
        tx.addEdge(type, source, target, values.map);
        return Outcome.COMMITTED;
    }

    static Outcome block(Transaction tx, VertexType type, long id) {
        long vertex = tx.findVertex(type, id);
        if (vertex == NONE) {
            return Outcome.REJECTED;
        }
        tx.updateVertex(vertex, BLOCKED);
        return Outcome.COMMITTED;
    }

    /** Undoes a write of several parts that fails midway, since the caller may catch the error and commit. */
    static Outcome atomically(Transaction tx, Supplier<Outcome> write) {
        Savepoint before = tx.savepoint();
        try {
            return write.get();
        } catch (RuntimeException failure) {
            tx.rollbackTo(before);
            throw failure;
        }
    }

    private static Outcome addVertex(Transaction tx, VertexType type, long id, Values values) {
        if (tx.findVertex(type, id) != NONE) {
            return Outcome.REJECTED;
        }
        tx.addVertex(type, values.with("id", id).map);
        return Outcome.COMMITTED;
    }

    private static Outcome addOwned(
            Transaction tx, long owner, VertexType type, long id, Values vertex, EdgeType edgeType, Values edge) {
        if (owner == NONE || tx.findVertex(type, id) != NONE) {
            return Outcome.REJECTED;
        }
        return atomically(tx, () -> {
            tx.addEdge(edgeType, owner, tx.addVertex(type, vertex.with("id", id).map), edge.map);
            return Outcome.COMMITTED;
        });
    }
}
