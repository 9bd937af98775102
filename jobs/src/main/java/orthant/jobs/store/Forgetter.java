package orthant.jobs.store;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Drops each study's older runs, and the outcomes that only they use. Until its one last commit it only adds copies,
 * so whenever it is stopped, the views show all the runs or exactly those that are kept.
 */
public final class Forgetter {
    /** The runs and the outcomes that were dropped. */
    public record Report(int runs, long outcomes) {}

    /** A run without a finish may still be under way, for so long. */
    private static final Duration LONGEST_RUN = Duration.ofDays(7);

    private final Store store;
    private final Rewriter rewriter;

    public Forgetter(Store store) {
        this.store = store;
        this.rewriter = new Rewriter(store);
    }

    /** Keeps so many finished runs of each study, at least one. */
    public Report forget(int keep) {
        Report report = store.read(snapshot -> drop(snapshot, older(snapshot, keep)));
        rewriter.sweep();
        return report;
    }

    private static List<RunInfo> older(Snapshot snapshot, int keep) {
        Map<String, List<RunInfo>> finished =
                snapshot.finishedRuns().stream().collect(Collectors.groupingBy(RunInfo::study));
        String abandoned = Store.nameAt(Instant.now().minus(LONGEST_RUN));
        return snapshot.startedRuns().stream()
                .filter(run -> {
                    List<RunInfo> own = finished.getOrDefault(run.study(), List.of());
                    return own.size() >= keep
                            && run.id().compareTo(own.get(own.size() - keep).id()) < 0
                            && (own.contains(run) || run.id().compareTo(abandoned) < 0);
                })
                .toList();
    }

    private Report drop(Snapshot snapshot, List<RunInfo> dropped) {
        Set<String> unused = new HashSet<>();
        snapshot.requestedKeys(dropped, unused::add);
        snapshot.requestedKeys(without(snapshot.startedRuns(), dropped), unused::remove);
        Set<String> stored = new HashSet<>();
        List<Manifest> sources = holding(snapshot, unused, stored);
        if (dropped.isEmpty() && sources.isEmpty()) {
            return new Report(0, 0);
        }
        // The copies come before the notice, so that a run that starts meanwhile finds all that is to stay.
        List<String> copies = copy(sources, key -> !unused.contains(key));
        rewriter.retire(sources.stream().map(Manifest::commit).toList());
        Set<String> wantedAfterAll = store.read(now -> {
            Set<String> keys = new HashSet<>();
            now.requestedKeys(without(now.startedRuns(), snapshot.startedRuns()), keys::add);
            keys.retainAll(stored);
            return keys;
        });
        if (!wantedAfterAll.isEmpty()) {
            copies.addAll(copy(sources, wantedAfterAll::contains));
        }
        rewriter.replace(
                Stream.concat(sources.stream(), snapshot.commitsOf(dropped).stream())
                        .toList(),
                new OutcomeCommit(store),
                copies,
                List.of());
        return new Report(dropped.size(), stored.size() - wantedAfterAll.size());
    }

    /** Returns the commits that hold any of some keys, which it adds to those found, or that a stopped attempt retired. */
    private List<Manifest> holding(Snapshot snapshot, Set<String> keys, Set<String> found) {
        Set<String> commits = Snapshot.names(snapshot.commits(), Manifest::retires);
        for (DataFile file : keys.isEmpty() ? List.<DataFile>of() : snapshot.files(Table.OUTCOMES)) {
            store.keys(file, key -> {
                if (keys.contains(key)) {
                    found.add(key);
                    commits.add(file.commit());
                }
            });
        }
        return snapshot.only(commits).withRole(Manifest.Role.BATCH);
    }

    private List<String> copy(List<Manifest> sources, Predicate<String> wanted) {
        List<String> copies = new ArrayList<>();
        for (List<Manifest> group : Rewriter.groups(sources)) {
            OutcomeCommit copy = rewriter.merge(group, wanted);
            if (copy.rows() > 0) {
                copies.add(copy.publish());
            }
        }
        return copies;
    }

    private static List<RunInfo> without(List<RunInfo> runs, List<RunInfo> others) {
        return runs.stream().filter(Predicate.not(Set.copyOf(others)::contains)).toList();
    }
}
