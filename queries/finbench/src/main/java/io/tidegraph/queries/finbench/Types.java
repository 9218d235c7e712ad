package io.tidegraph.queries.finbench;

import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.Schema;
import io.tidegraph.SchemaException;
import io.tidegraph.TimeAxis;
import io.tidegraph.ValueType;
import io.tidegraph.VertexType;
import java.util.List;

/** FinBench's types in one graph, looked up once so that no operation pays for a name. */
final class Types {
    final VertexType person;
    final VertexType company;
    final VertexType account;
    final VertexType loan;
    final VertexType medium;
    final EdgeType transfer;
    final EdgeType withdraw;
    final EdgeType repay;
    final EdgeType deposit;
    final EdgeType signIn;
    final EdgeType own;
    final EdgeType apply;
    final EdgeType invest;
    final EdgeType guarantee;
    final Property personBlocked;
    final Property accountBlocked;
    final Property accountType;
    final Property accountCreateTime;
    final Property loanAmount;
    final Property loanBalance;
    final Property mediumBlocked;
    final Property mediumType;

    Types(Schema schema) {
        person = keyed(schema, "Person");
        company = keyed(schema, "Company");
        account = keyed(schema, "Account");
        loan = keyed(schema, "Loan");
        medium = keyed(schema, "Medium");
        transfer = payment(schema, "transfer");
        withdraw = payment(schema, "withdraw");
        repay = payment(schema, "repay");
        deposit = payment(schema, "deposit");
        signIn = timed(schema, "signIn");
        own = timed(schema, "own");
        apply = timed(schema, "apply");
        invest = timed(schema, "invest");
        guarantee = timed(schema, "guarantee");
        personBlocked = typed(person, "isBlocked", ValueType.BOOLEAN);
        accountBlocked = typed(account, "isBlocked", ValueType.BOOLEAN);
        accountType = typed(account, "type", ValueType.STRING);
        accountCreateTime = typed(account, "createTime", ValueType.TIMESTAMP);
        loanAmount = typed(loan, "loanAmount", ValueType.FLOAT);
        loanBalance = typed(loan, "balance", ValueType.FLOAT);
        mediumBlocked = typed(medium, "isBlocked", ValueType.BOOLEAN);
        mediumType = typed(medium, "type", ValueType.STRING);
    }

    private static VertexType keyed(Schema schema, String name) {
        VertexType type = schema.findVertexType(name).orElse(null);
        if (type == null || !type.key().equals(List.of(typed(type, "id", ValueType.INTEGER)))) {
            throw missing("vertex type '" + name + "' with the key 'id'");
        }
        return type;
    }

    private static EdgeType timed(Schema schema, String name) {
        EdgeType type = schema.findEdgeType(name).orElse(null);
        if (type == null || !type.timeAxis().equals(TimeAxis.TIMESTAMP)) {
            throw missing("edge type '" + name + "' ordered by a timestamp");
        }
        return type;
    }

    private static EdgeType payment(Schema schema, String name) {
        EdgeType type = timed(schema, name);
        if (type.amountProperty().isEmpty()) {
            throw missing("amount on '" + name + "' edges");
        }
        return type;
    }

    private static Property typed(VertexType type, String name, ValueType valueType) {
        Property property = type.findProperty(name).orElse(null);
        if (property == null || property.type() != valueType) {
            throw missing(valueType + " property '" + name + "' of '" + type.name() + "'");
        }
        return property;
    }

    private static SchemaException missing(String what) {
        return new SchemaException("This store does not hold FinBench data: it has no " + what);
    }
}
