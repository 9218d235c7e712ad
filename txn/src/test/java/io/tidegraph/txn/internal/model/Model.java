package io.tidegraph.txn.internal.model;

import io.tidegraph.Direction;
import io.tidegraph.TimeOrder;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the store should hold, as plain collections that are searched from end to end. */
public final class Model {
    final Map<String, Wallet> wallets = new TreeMap<>();
    final Map<String, Payment> payments = new TreeMap<>();
    /** From each wallet to the one wallet that it backs. */
    final Map<String, String> backing = new TreeMap<>();

    final Map<String, String> notes = new TreeMap<>();
    boolean hasFlag;

    record Wallet(long score, String email, boolean flag) {}

    record Payment(String ref, String from, String to, long step, BigDecimal amount, String memo) {
        String near(Direction direction) {
            return direction == Direction.OUT ? from : to;
        }
    }

    public Model copy() {
        Model copy = new Model();
        copy.wallets.putAll(wallets);
        copy.payments.putAll(payments);
        copy.backing.putAll(backing);
        copy.notes.putAll(notes);
        copy.hasFlag = hasFlag;
        return copy;
    }

    List<Payment> run(String wallet, Direction direction, TimeOrder order) {
        Comparator<Payment> byStep = Comparator.comparingLong(Payment::step);
        return payments.values().stream()
                .filter(payment -> payment.near(direction).equals(wallet))
                .sorted(order == TimeOrder.OLDEST_FIRST ? byStep : byStep.reversed())
                .toList();
    }

    boolean emailIsTaken(String email, String except) {
        return wallets.entrySet().stream()
                .anyMatch(wallet -> !wallet.getKey().equals(except)
                        && wallet.getValue().email().equals(email));
    }
}
