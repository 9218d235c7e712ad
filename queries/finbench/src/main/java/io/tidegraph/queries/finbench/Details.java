package io.tidegraph.queries.finbench;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The properties that FinBench's writes store, as its specification lists them. A null is left without a value. */
public final class Details {
    private Details() {}

    /** A new person. */
    public record Person(
            long id,
            boolean isBlocked,
            @Nullable Instant createTime,
            @Nullable String name,
            @Nullable String gender,
            @Nullable LocalDate birthday,
            @Nullable String country,
            @Nullable String city) {}

    /** A new company. */
    public record Company(
            long id,
            @Nullable Boolean isBlocked,
            @Nullable Instant createTime,
            @Nullable String name,
            @Nullable String country,
            @Nullable String city,
            @Nullable String business,
            @Nullable String description,
            @Nullable String url) {}

    /** A new medium. */
    public record Medium(
            long id,
            boolean isBlocked,
            @Nullable Instant createTime,
            @Nullable String type,
            @Nullable Instant lastLoginTime,
            @Nullable String riskLevel) {}

    /** A new account. The comment belongs to its own edge. */
    public record Account(
            long id,
            boolean isBlocked,
            @Nullable String type,
            @Nullable String nickname,
            @Nullable String phonenum,
            @Nullable String email,
            @Nullable String freqLoginType,
            @Nullable Instant lastLoginTime,
            @Nullable String accountLevel,
            @Nullable String comment) {}

    /** A new loan. The organisation and the comment belong to its apply edge. */
    public record Loan(
            long id,
            double loanAmount,
            double balance,
            @Nullable String usage,
            @Nullable Double interestRate,
            @Nullable String org,
            @Nullable String comment) {}

    /** The ids of a new edge's source and target, its time and its comment. */
    public record Link(
            long fromId, long toId, Instant time, @Nullable String comment) {}

    /** What a transfer has beyond its {@link Link}. */
    public record Transfer(
            double amount,
            @Nullable String orderNum,
            @Nullable String payType,
            @Nullable String goodsType) {}
}
