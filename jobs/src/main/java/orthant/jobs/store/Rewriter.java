package orthant.jobs.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The steps by which commits give way to others. Whatever replaces a commit is published before that commit goes. */
record Rewriter(Store store) {
    private static final long GROUP_BYTES = 32 << 20;

    /** Splits commits into groups that are small enough to be merged in memory. */
    static List<List<Manifest>> groups(List<Manifest> commits) {
        List<List<Manifest>> groups = new ArrayList<>();
        long bytes = GROUP_BYTES;
        for (Manifest commit : commits) {
            if (bytes >= GROUP_BYTES) {
                groups.add(new ArrayList<>());
                bytes = 0;
            }
            groups.get(groups.size() - 1).add(commit);
            bytes += commit.size();
        }
        return groups;
    }

    /** Copies one outcome for each wanted key, by the rule of the views: the oldest that did not fail, else the oldest. */
    OutcomeCommit merge(List<Manifest> sources, Predicate<String> wanted) {
        List<DataFile> files =
                sources.stream().flatMap(source -> source.files().stream()).toList();
        Map<String, String> keeper = new HashMap<>();
        files.stream()
                .filter(file -> file.table() == Table.OUTCOMES)
                .forEach(file -> store.settledKeys(file, key -> keeper.putIfAbsent(key, file.commit())));
        OutcomeCommit merged = new OutcomeCommit(store);
        for (DataFile file : files) {
            store.rows(file, file.table().columns(), row -> {
                String key = String.valueOf(row.get(0));
                if (wanted.test(key)
                        && keeper.computeIfAbsent(key, fresh -> file.commit()).equals(file.commit())) {
                    merged.copy(file.table(), row);
                }
            });
        }
        return merged;
    }

    /**
     * Gives notice that some commits will be replaced by less than they hold. A run publishes its start and then looks
     * for notices; the caller looks for starts after this. So one sees the other, and neither needs a lock.
     */
    void retire(Collection<String> commits) {
        if (!commits.isEmpty()) {
            Draft notice = new Draft(store);
            notice.publish(Manifest.notice(notice.commit(), List.copyOf(commits)));
        }
    }

    /** Publishes a commit that stands for some others, and so for all that they stood for and needed. */
    void replace(
            List<Manifest> sources, OutcomeCommit by, Collection<String> alsoNeeds, Collection<String> alsoReplaces) {
        Set<String> replaces =
                Snapshot.names(sources, source -> source.lineage().toList());
        replaces.addAll(alsoReplaces);
        Set<String> needs = Snapshot.names(sources, Manifest::needs);
        needs.addAll(alsoNeeds);
        needs.removeAll(replaces);
        by.publish(needs, replaces);
    }

    /** Deletes the commits that have been replaced. */
    void sweep() {
        Set<String> replaced = store.read(snapshot -> Snapshot.names(snapshot.commits(), Manifest::replaces));
        store.forEach(
                store.commits().stream().filter(replaced::contains).toList(),
                commit -> remove(Store.DATA + "/" + commit));
        ManifestIndex.refresh(store);
    }

    /** Takes a commit out of sight in one step, and only then deletes its files. */
    void remove(String folder) {
        store.access(() -> {
            store.volume.delete(hide(folder));
            return folder;
        });
    }

    private String hide(String folder) throws IOException {
        if (!store.volume.renames()) {
            store.volume.delete(folder + "/" + Manifest.NAME);
            return folder;
        }
        String bin = Store.STAGING + "/" + Store.newName();
        try {
            store.volume.rename(folder, bin);
            return bin;
        } catch (NoSuchFileException | FileNotFoundException takenByAnother) {
            return bin;
        }
    }
}
