package io.tidegraph.bench.internal.finbench;

import io.tidegraph.Transaction;
import io.tidegraph.Window;
import io.tidegraph.queries.Truncation;
import io.tidegraph.queries.finbench.Details;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Turns the parameters of each update into the arguments of its typed method. */
final class WriteCalls {
    private WriteCalls() {}

    static WriteCall parse(Request request) {
        return switch (request.operation()) {
            case TW1 -> addPerson(request);
            case TW2 -> addCompany(request);
            case TW3 -> addMedium(request);
            case TW4 -> addAccount(request, "personId", FinBench::tw4);
            case TW5 -> addAccount(request, "companyId", FinBench::tw5);
            case TW6 -> addLoan(request, "personId", FinBench::tw6);
            case TW7 -> addLoan(request, "companyId", FinBench::tw7);
            case TW8 -> addRelation(link(request, "personId", "companyId"), ratio(request), FinBench::tw8);
            case TW9 -> addRelation(link(request, "companyId1", "companyId2"), ratio(request), FinBench::tw9);
            case TW10 -> addRelation(link(request, "personId1", "personId2"), request.text("relation"), FinBench::tw10);
            case TW11 ->
                addRelation(link(request, "companyId1", "companyId2"), request.text("relation"), FinBench::tw11);
            case TW12 -> addPayment(link(request, "accountId1", "accountId2"), transfer(request), FinBench::tw12);
            case TW13 -> addWithdraw(request);
            case TW14 -> addPayment(link(request, "accountId", "loanId"), request.number("amount"), FinBench::tw14);
            case TW15 -> addPayment(link(request, "loanId", "accountId"), request.number("amount"), FinBench::tw15);
            case TW16 -> addRelation(link(request, "mediumId", "accountId"), request.text("location"), FinBench::tw16);
            case TW17 -> change(request.integer("accountId"), FinBench::tw17);
            case TW18 -> change(request.integer("accountId"), FinBench::tw18);
            case TW19 -> change(request.integer("personId"), FinBench::tw19);
            case TRW1, TRW2 -> checkedTransfer(request);
            case TRW3 -> checkedGuarantee(request);
            default -> throw new IllegalArgumentException(request.operation() + " is not an update");
        };
    }

    private static WriteCall addPerson(Request request) {
        Details.Person person = new Details.Person(
                request.integer("personId"),
                request.flag("isBlocked"),
                request.optional("time", request::time),
                request.text("personName"),
                request.text("gender"),
                request.optional("birthday", request::date),
                request.text("country"),
                request.text("city"));
        return (ops, tx) -> ops.tw1(tx, person);
    }

    private static WriteCall addCompany(Request request) {
        Details.Company company = new Details.Company(
                request.integer("companyId"),
                request.optional("isBlocked", request::flag),
                request.optional("time", request::time),
                request.text("companyName"),
                request.text("country"),
                request.text("city"),
                request.text("business"),
                request.text("description"),
                request.text("url"));
        return (ops, tx) -> ops.tw2(tx, company);
    }

    private static WriteCall addMedium(Request request) {
        Details.Medium medium = new Details.Medium(
                request.integer("mediumId"),
                request.flag("isBlocked"),
                request.optional("time", request::time),
                request.text("mediumType"),
                request.optional("lastLogin", request::time),
                request.text("riskLevel"));
        return (ops, tx) -> ops.tw3(tx, medium);
    }

    private static WriteCall addAccount(Request request, String owner, OwnedWrite<Details.Account> write) {
        Details.Account account = new Details.Account(
                request.integer("accountId"),
                request.flag("accountBlocked"),
                request.text("accountType"),
                request.text("nickname"),
                request.text("phoneNum"),
                request.text("email"),
                request.text("freqLoginType"),
                request.optional("lastLoginTime", request::time),
                request.text("level"),
                request.text("comment"));
        return addOwned(request.integer(owner), request.time("time"), account, write);
    }

    private static WriteCall addLoan(Request request, String owner, OwnedWrite<Details.Loan> write) {
        Details.Loan loan = new Details.Loan(
                request.integer("loanId"),
                request.number("loanAmount"),
                request.number("balance"),
                request.text("loanUsage"),
                request.optional("loanRate", request::number),
                request.text("loanOrg"),
                request.text("comment"));
        return addOwned(request.integer(owner), request.time("time"), loan, write);
    }

    private static WriteCall addWithdraw(Request request) {
        Details.Link link = link(request, "accountId1", "accountId2");
        double amount = request.number("amount");
        String fromType = request.text("fromType");
        String toType = request.text("toType");
        return (ops, tx) -> ops.tw13(tx, link, amount, fromType, toType);
    }

    private static WriteCall checkedTransfer(Request request) {
        Details.Link link = link(request, "srcId", "dstId");
        Details.Transfer transfer = transfer(request);
        Window window = request.window();
        if (request.operation() == Operation.TRW1) {
            return (ops, tx) -> ops.trw1(tx, link, transfer, window);
        }
        double amountThreshold = request.number("amountThreshold");
        float ratioThreshold = (float) request.number("ratioThreshold");
        Truncation cut = request.truncation();
        return (ops, tx) -> ops.trw2(tx, link, transfer, amountThreshold, ratioThreshold, window, cut);
    }

    private static WriteCall checkedGuarantee(Request request) {
        Details.Link link = link(request, "srcId", "dstId");
        String relation = request.text("relation");
        double threshold = request.number("threshold");
        Window window = request.window();
        Truncation cut = request.truncation();
        return (ops, tx) -> ops.trw3(tx, link, relation, threshold, window, cut);
    }

    private static <D> WriteCall addOwned(long ownerId, Instant time, D details, OwnedWrite<D> write) {
        return (ops, tx) -> write.run(ops, tx, ownerId, time, details);
    }

    private static <D> WriteCall addRelation(Details.Link link, @Nullable D note, RelationWrite<D> write) {
        return (ops, tx) -> write.run(ops, tx, link, note);
    }

    private static <D> WriteCall addPayment(Details.Link link, D detail, PaymentWrite<D> write) {
        return (ops, tx) -> write.run(ops, tx, link, detail);
    }

    private static WriteCall change(long id, VertexWrite write) {
        return (ops, tx) -> write.run(ops, tx, id);
    }

    private static Details.Link link(Request request, String from, String to) {
        return new Details.Link(
                request.integer(from), request.integer(to), request.time("time"), request.text("comment"));
    }

    private static Details.Transfer transfer(Request request) {
        return new Details.Transfer(
                request.number("amount"), request.text("orderNum"), request.text("payType"), request.text("goodsType"));
    }

    private static @Nullable Double ratio(Request request) {
        return request.optional("ratio", request::number);
    }

    private interface OwnedWrite<D> {
        Outcome run(FinBench ops, Transaction tx, long ownerId, Instant time, D details);
    }

    private interface RelationWrite<D> {
        Outcome run(FinBench ops, Transaction tx, Details.Link link, @Nullable D note);
    }

    private interface PaymentWrite<D> {
        Outcome run(FinBench ops, Transaction tx, Details.Link link, D detail);
    }

    private interface VertexWrite {
        Outcome run(FinBench ops, Transaction tx, long id);
    }
}
