package io.tidegraph.queries.finbench;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the property map of a write, leaving out what has no value. */
final class Values {
    final Map<String, Object> map = new HashMap<>();

    static Values of(Details.Link link) {
        return new Values().with("timestamp", link.time()).with("comment", link.comment());
    }

    static Values of(Details.Link link, Details.Transfer transfer) {
        return of(link).with("amount", transfer.amount())
                .with("orderNum", transfer.orderNum())
                .with("payType", transfer.payType())
                .with("goodsType", transfer.goodsType());
    }

    Values with(String property, @Nullable Object value) {
        if (value != null) {
            map.put(property, value);
        }
        return this;
    }
}
