package example.bank;

import io.tidegraph.ReadTransaction;
import io.tidegraph.queries.language.Procedure;
import java.util.Iterator;
import java.util.List;

/** A procedure of the application's own, which the language finds as a service. */
public final class BankName implements Procedure {
    @Override
    public String name() {
        return "bank.name";
    }

    @Override
    public List<Argument> arguments() {
        return List.of();
    }

    @Override
    public List<String> columns() {
        return List.of("name");
    }

    @Override
    public Iterator<List<Object>> call(ReadTransaction tx, List<Object> arguments) {
        return List.of(List.<Object>of("Quay Bank")).iterator();
    }
}
