package io.tidegraph.txn.internal.model;

import io.tidegraph.ConstraintException;
import io.tidegraph.ReadTransaction;
import io.tidegraph.SchemaException;
import io.tidegraph.Transaction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** One read or write, told twice: to the store and to the model. Both must give the same answer. */
public record Step(String name, Function<ReadTransaction, Object> onStore, Function<Model, Object> onModel) {
    /** The answer to a write that the data does not allow. */
    static final String REFUSED = "refused";

    static Step write(String name, Consumer<Transaction> onStore, Predicate<Model> onModel) {
        return new Step(
                name,
                tx -> {
                    onStore.accept((Transaction) tx);
                    return "done";
                },
                model -> onModel.test(model) ? "done" : REFUSED);
    }

    public Object run(ReadTransaction tx) {
        try {
            return onStore.apply(tx);
        } catch (ConstraintException | SchemaException e) {
            return REFUSED;
        }
    }

    public Object expect(Model model) {
        return onModel.apply(model);
    }
}
