package io.tidegraph.txn.internal.model;

import io.tidegraph.MutableCatalog;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Random writes. */
public final class WriteSteps {
    private final Wallets values;

    public WriteSteps(Wallets values) {
        this.values = values;
    }

    public Step next() {
        int choice = values.below(400);
        if (choice < 240) {
            return addPayment();
        } else if (choice < 280) {
            return addWallet();
        } else if (choice < 310) {
            return movePayment();
        } else if (choice < 340) {
            return deletePayment();
        } else if (choice < 365) {
            return updateWallet();
        } else if (choice < 380) {
            return back();
        } else if (choice < 388) {
            return note();
        } else if (choice < 394) {
            return flag();
        }
        return choice < 398 ? deleteWallet() : toggleFlagProperty();
    }

    private Step addWallet() {
        String name = values.name();
        Model.Wallet wallet = new Model.Wallet(values.below(10), values.email(), false);
        return Step.write(
                "add wallet " + name + " " + wallet,
                tx -> tx.addVertex("Wallet", Map.of("name", name, "score", wallet.score(), "email", wallet.email())),
                model -> !model.emailIsTaken(wallet.email(), name) && model.wallets.putIfAbsent(name, wallet) == null);
    }

    private Step updateWallet() {
        String name = values.name();
        long score = values.below(10);
        String email = values.email();
        return Step.write(
                "update wallet " + name + " " + score + " " + email,
                tx -> tx.updateVertex(Wallets.find(tx, name), Map.of("score", score, "email", email)),
                model -> !model.emailIsTaken(email, name)
                        && model.wallets.computeIfPresent(
                                        name, (key, old) -> new Model.Wallet(score, email, old.flag()))
                                != null);
    }

    private Step deleteWallet() {
        String name = values.name();
        return Step.write("delete wallet " + name, tx -> tx.deleteVertex(Wallets.find(tx, name)), model -> {
            model.payments
                    .values()
                    .removeIf(payment ->
                            payment.from().equals(name) || payment.to().equals(name));
            model.backing
                    .entrySet()
                    .removeIf(pair ->
                            pair.getKey().equals(name) || pair.getValue().equals(name));
            return model.wallets.remove(name) != null;
        });
    }

    private Step addPayment() {
        Model.Payment payment = new Model.Payment(
                values.ref(), values.name(), values.name(), values.step(), values.amount(), "m" + values.below(9));
        Map<String, Object> properties = Map.of(
                "ref", payment.ref(), "step", payment.step(), "amount", payment.amount(), "memo", payment.memo());
        return Step.write(
                "add " + payment,
                tx -> tx.addEdge("pays", Wallets.find(tx, payment.from()), Wallets.find(tx, payment.to()), properties),
                model -> model.wallets.containsKey(payment.from())
                        && model.wallets.containsKey(payment.to())
                        && model.payments.putIfAbsent(payment.ref(), payment) == null);
    }

    private Step movePayment() {
        String ref = values.ref();
        int kind = values.below(3);
        long step = values.step();
        BigDecimal amount = values.amount();
        Map<String, Object> change = List.<Map<String, Object>>of(
                        Map.of("step", step), Map.of("amount", amount), Map.of("memo", "new"))
                .get(kind);
        UnaryOperator<Model.Payment> changed = old -> new Model.Payment(
                ref,
                old.from(),
                old.to(),
                kind == 0 ? step : old.step(),
                kind == 1 ? amount : old.amount(),
                kind == 2 ? "new" : old.memo());
        return Step.write(
                "update payment " + ref + " " + change,
                tx -> tx.updateEdge(tx.findEdge(Wallets.pays(tx), ref), change),
                model -> model.payments.computeIfPresent(ref, (key, old) -> changed.apply(old)) != null);
    }

    private Step deletePayment() {
        String ref = values.ref();
        return Step.write(
                "delete payment " + ref,
                tx -> tx.deleteEdge(tx.findEdge(Wallets.pays(tx), ref)),
                model -> model.payments.remove(ref) != null);
    }

    private Step back() {
        String from = values.name();
        String to = values.name();
        return Step.write(
                from + " backs " + to,
                tx -> tx.addEdge("backs", Wallets.find(tx, from), Wallets.find(tx, to), Map.of()),
                model -> model.wallets.containsKey(from)
                        && model.wallets.containsKey(to)
                        && model.backing.putIfAbsent(from, to) == null);
    }

    private Step note() {
        String name = "n" + values.below(4);
        String text = "t".repeat(values.below(3));
        return new Step(
                "toggle note " + name,
                tx -> {
                    MutableCatalog catalog = ((Transaction) tx).catalog();
                    boolean removed = catalog.remove("notes", name);
                    if (!removed) {
                        catalog.put("notes", name, text);
                    }
                    return removed;
                },
                model -> model.notes.remove(name) != null || model.notes.put(name, text) != null);
    }

    private Step flag() {
        String name = values.name();
        return Step.write(
                "flag " + name,
                tx -> tx.updateVertex(Wallets.find(tx, name), Map.of("flag", true)),
                model -> model.hasFlag
                        && model.wallets.computeIfPresent(
                                        name, (key, old) -> new Model.Wallet(old.score(), old.email(), true))
                                != null);
    }

    private Step toggleFlagProperty() {
        return Step.write(
                "declare or drop the flag",
                tx -> Wallets.wallet(tx)
                        .findProperty("flag")
                        .ifPresentOrElse(
                                tx::dropProperty,
                                () -> tx.declare(VertexSpec.named("Wallet").property("flag", ValueType.BOOLEAN))),
                model -> {
                    model.hasFlag = !model.hasFlag;
                    model.wallets.replaceAll((name, old) -> new Model.Wallet(old.score(), old.email(), false));
                    return true;
                });
    }
}
