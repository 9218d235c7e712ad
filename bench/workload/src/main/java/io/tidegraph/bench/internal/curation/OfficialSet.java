package io.tidegraph.bench.internal.curation;

import io.tidegraph.ReadTransaction;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Request;
import it.unimi.dsi.fastutil.longs.LongList;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Parameters in LDBC's manner: start vertices with like edge counts at each hop, and windows of about four weeks. */
final class OfficialSet {
    private static final int MAX_CANDIDATES = 2000;
    private static final int CANDIDATES_PER_CHOICE = 40;
    private static final int MIN_GROUP = 30;
    private static final int WINDOW_DAYS = 28;

    private OfficialSet() {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and the array never changes.
    private record Candidate(long vertex, long total, long[] hops) {}

    private record Activity(YearMonth month, int edges) {}

    static List<Request> choose(ReadTransaction tx, Operation read, LongList vertices) {
        FactorTable factors = new FactorTable(tx, read);
        int considered = Math.min(vertices.size(), MAX_CANDIDATES);
        List<Candidate> candidates = new ArrayList<>();
        for (long vertex : vertices.subList(0, considered)) {
            long[] hops = factors.edgesPerHop(vertex);
            if (hops[Math.min(1, hops.length - 1)] > 0) {
                candidates.add(new Candidate(vertex, LongStream.of(hops).sum(), hops));
            }
        }
        int size = Math.min(candidates.size(), Math.max(MIN_GROUP, considered / CANDIDATES_PER_CHOICE));
        if (size == 0) {
            return List.of();
        }
        // The cheaper half is left out, or vertices with a single edge would always win, at no variance.
        candidates.sort(Comparator.comparingLong(Candidate::total).reversed());
        List<Candidate> busy = candidates.subList(0, Math.max(size, candidates.size() / 2));
        busy.sort((one, other) -> Arrays.compare(one.hops(), other.hops()));
        return withWindows(tx, read, factors, steadiest(busy, size));
    }

    /** The contiguous group with the least variance at the first hop; later hops break ties. */
    private static List<Candidate> steadiest(List<Candidate> sorted, int size) {
        List<Candidate> best = sorted.subList(0, size);
        double[] least = variances(best);
        for (int first = 1; first + size <= sorted.size(); first++) {
            List<Candidate> group = sorted.subList(first, first + size);
            double[] variances = variances(group);
            if (Arrays.compare(variances, least) < 0) {
                least = variances;
                best = group;
            }
        }
        return best;
    }

    /** Each times the square of the group's size, which keeps ties exact. */
    private static double[] variances(List<Candidate> group) {
        double[] variances = new double[group.get(0).hops().length];
        for (int hop = 0; hop < variances.length; hop++) {
            double sum = 0;
            double squares = 0;
            for (Candidate candidate : group) {
                double edges = (double) candidate.hops()[hop];
                sum += edges;
                squares += edges * edges;
            }
            variances[hop] = group.size() * squares - sum * sum;
        }
        return variances;
    }

    private static List<Request> withWindows(
            ReadTransaction tx, Operation read, FactorTable factors, List<Candidate> group) {
        List<Activity> usual = group.stream()
                .map(candidate -> median(factors.edgesPerMonth(candidate.vertex()).entrySet().stream()
                        .map(month -> new Activity(month.getKey(), month.getValue()))))
                .toList();
        int groupEdges = median(usual.stream()).edges();
        List<Request> requests = new ArrayList<>();
        for (int i = 0; i < group.size(); i++) {
            Activity own = usual.get(i);
            long days = WINDOW_DAYS + (long) WINDOW_DAYS * Math.abs(groupEdges - own.edges()) / own.edges();
            long firstDay = own.month().atDay(1).toEpochDay();
            requests.add(ReadParameters.around(
                    read,
                    tx.longKey(group.get(i).vertex()),
                    tx.longKey(group.get((i + 1) % group.size()).vertex()),
                    TimeUnit.DAYS.toMillis(firstDay),
                    TimeUnit.DAYS.toMillis(firstDay + days)));
        }
        return requests;
    }

    private static Activity median(Stream<Activity> activities) {
        List<Activity> sorted =
                activities.sorted(Comparator.comparingInt(Activity::edges)).toList();
        return sorted.get(sorted.size() / 2);
    }
}
