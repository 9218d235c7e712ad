package io.tidegraph.queries.finbench;

import static io.tidegraph.ValueType.BOOLEAN;
import static io.tidegraph.ValueType.DATE;
import static io.tidegraph.ValueType.FLOAT;
import static io.tidegraph.ValueType.INTEGER;
import static io.tidegraph.ValueType.STRING;
import static io.tidegraph.ValueType.TIMESTAMP;

import io.tidegraph.EdgeSpec;
import io.tidegraph.VertexSpec;
import java.util.List;

/** The declarations of FinBench's types, under the specification's names. */
final class FinBenchSchema {
    private FinBenchSchema() {}

    static List<VertexSpec> vertices() {
        return List.of(
                vertex("Person")
                        .property("name", STRING)
                        .property("isBlocked", BOOLEAN)
                        .property("createTime", TIMESTAMP)
                        .property("gender", STRING)
                        .property("birthday", DATE)
                        .property("country", STRING)
                        .property("city", STRING),
                vertex("Company")
                        .property("name", STRING)
                        .property("isBlocked", BOOLEAN)
                        .property("createTime", TIMESTAMP)
                        .property("country", STRING)
                        .property("city", STRING)
                        .property("business", STRING)
                        .property("description", STRING)
                        .property("url", STRING),
                vertex("Account")
                        .property("createTime", TIMESTAMP)
                        .property("isBlocked", BOOLEAN)
                        .property("type", STRING)
                        .property("nickname", STRING)
                        .property("phonenum", STRING)
                        .property("email", STRING)
                        .property("freqLoginType", STRING)
                        .property("lastLoginTime", TIMESTAMP)
                        .property("accountLevel", STRING),
                vertex("Loan")
                        .property("loanAmount", FLOAT)
                        .property("balance", FLOAT)
                        .property("createTime", TIMESTAMP)
                        .property("usage", STRING)
                        .property("interestRate", FLOAT),
                vertex("Medium")
                        .property("type", STRING)
                        .property("isBlocked", BOOLEAN)
                        .property("createTime", TIMESTAMP)
                        .property("lastLoginTime", TIMESTAMP)
                        .property("riskLevel", STRING));
    }

    static List<EdgeSpec> edges() {
        return List.of(
                texts(payment("transfer", "Account", "Account"), "orderNum", "comment", "payType", "goodsType"),
                texts(payment("withdraw", "Account", "Account"), "fromType", "toType", "comment"),
                texts(payment("repay", "Account", "Loan"), "comment"),
                texts(payment("deposit", "Loan", "Account"), "comment"),
                texts(edge("signIn", "Medium", "Account"), "location", "comment"),
                texts(fromOwner("own", "Account"), "comment"),
                texts(fromOwner("apply", "Loan").property("loanAmount", FLOAT), "org", "comment"),
                texts(fromOwner("invest", "Company").property("ratio", FLOAT), "comment"),
                texts(edge("guarantee", "Person", "Person").between("Company", "Company"), "relation", "comment"));
    }

    private static VertexSpec vertex(String name) {
        return VertexSpec.named(name).key("id", INTEGER);
    }

    private static EdgeSpec edge(String name, String source, String target) {
        return EdgeSpec.named(name).between(source, target).time("timestamp");
    }

    private static EdgeSpec fromOwner(String name, String target) {
        return edge(name, "Person", target).between("Company", target);
    }

    private static EdgeSpec payment(String name, String source, String target) {
        return edge(name, source, target).amount("amount", FLOAT);
    }

    private static EdgeSpec texts(EdgeSpec spec, String... names) {
        EdgeSpec longer = spec;
        for (String name : names) {
            longer = longer.property(name, STRING);
        }
        return longer;
    }
}
