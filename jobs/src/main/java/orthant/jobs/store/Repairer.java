package orthant.jobs.store;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;

/**
 * Sets damaged commits aside. Each outcome that went with them is stored as failed, so that no run looks whole
 * without it, and the next run that asks for it computes it again, for the earlier runs too.
 */
public final class Repairer {
    /**
     * What a repair did.
     *
     * @param damage each commit that was set aside, with what was wrong
     * @param outcomes those of finished runs that have to be computed again
     * @param runs the ids of the runs that do not show in the views of results: they never finished, or lost a commit
     */
    public record Report(List<String> damage, long outcomes, List<String> runs) {}

    private static final String ASIDE = "_damaged";
    private static final Outcome LOST = Outcome.without(
            Status.FAILED, "this outcome was in a damaged commit, which repair set aside; run the study again");

    private final Store store;
    private final Rewriter rewriter;

    public Repairer(Store store) {
        this.store = store;
        this.rewriter = new Rewriter(store);
    }

    public Report repair() {
        // A commit that another command is taking away looks damaged for a moment, so each is looked at twice.
        Set<String> suspects = store.readDespiteDamage(snapshot -> snapshot.damage(commit -> true))
                .keySet();
        rewriter.retire(suspects);
        Report report = store.readDespiteDamage(snapshot -> setAside(snapshot, snapshot.damage(suspects::contains)));
        rewriter.sweep();
        return report;
    }

    private Report setAside(Snapshot snapshot, Map<String, String> damage) {
        if (damage.isEmpty()) {
            return new Report(List.of(), 0, List.of());
        }
        Snapshot whole = snapshot.only(commit -> !damage.containsKey(commit.commit()));
        List<RunInfo> finished = whole.finishedRuns().stream()
                .filter(whole.startedRuns()::contains)
                .toList();
        Set<String> stored = new HashSet<>();
        whole.files(Table.OUTCOMES).forEach(file -> store.keys(file, stored::add));
        OutcomeCommit lost = new OutcomeCommit(store);
        markLost(whole, finished, stored, lost);
        long outcomes = lost.rows();
        // A run that is under way may have counted on them too. What it goes on to compute takes the mark's place.
        markLost(
                whole,
                whole.startedRuns().stream()
                        .filter(run -> !finished.contains(run))
                        .toList(),
                stored,
                lost);

        String folder = ASIDE + "/" + Store.newName() + "/";
        damage.keySet().forEach(commit -> store.access(() -> copy(Store.DATA + "/" + commit, folder + commit)));
        rewriter.replace(snapshot.only(damage.keySet()).commits(), lost, List.of(), damage.keySet());
        return new Report(
                damage.entrySet().stream()
                        .map(entry -> entry.getKey() + ": " + entry.getValue())
                        .toList(),
                outcomes,
                Stream.concat(snapshot.finishedRuns().stream(), snapshot.startedRuns().stream())
                        .filter(run -> !finished.contains(run))
                        .map(RunInfo::id)
                        .distinct()
                        .toList());
    }

    private static void markLost(Snapshot whole, List<RunInfo> runs, Set<String> stored, OutcomeCommit lost) {
        whole.requestedKeys(runs, key -> {
            if (stored.add(key)) {
                lost.add(key, null, LOST, 0);
            }
        });
    }

    /** Copies what is left of a commit, and returns where to. */
    private String copy(String from, String to) throws IOException {
        copyFile(from, to, Manifest.NAME);
        for (Table table : Table.values()) {
            for (String name : store.volume.list(from + "/" + table.folder())) {
                copyFile(from, to, table.folder() + "/" + name);
            }
        }
        return to;
    }

    private void copyFile(String from, String to, String name) throws IOException {
        Optional<byte[]> bytes = store.volume.read(from + "/" + name);
        if (bytes.isPresent()) {
            store.volume.write(to + "/" + name, bytes.get());
        }
    }
}
