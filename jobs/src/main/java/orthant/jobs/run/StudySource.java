package orthant.jobs.run;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;
import orthant.jobs.io.Inputs;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Snapshot;
import orthant.jobs.study.Design;
import orthant.jobs.study.Study;

/** The file that a run came from. A store knows a study by name alone, so this tells when two files share one. */
public final class StudySource {
    private static final String FILE = "source";
    private static final String CHECKSUM = "source:checksum";

    private StudySource() {}

    /** Returns the documents that record it: the file, and a checksum of what it says. */
    static Map<String, String> documents(Study study) {
        String file = locate(study.designs().get(0).root().place().file());
        CRC32C content = new CRC32C();
        for (Design design : study.designs()) {
            // A table of scenarios is named relative to the file, so in another folder it is another table.
            String text = Documents.json(design.root()) + (design.root().has("scenarios") ? file : "");
            content.update(text.getBytes(StandardCharsets.UTF_8));
        }
        return Map.of(FILE, file, CHECKSUM, Long.toString(content.getValue()));
    }

    /** Returns a file's real path, or its URI without any credentials. */
    private static String locate(String file) {
        try {
            return Inputs.isUri(file) ? file.replaceFirst("//[^/@]*@", "//") : new File(file).getCanonicalPath();
        } catch (IOException unresolved) {
            return file;
        }
    }

    /** Warns if a run with these documents would hide the latest run of another file. */
    static Optional<String> clash(Snapshot snapshot, String study, Map<String, String> documents) {
        return snapshot.latestRuns().stream()
                .filter(run -> run.study().equals(study))
                .findFirst()
                .flatMap(latest -> clash(study, snapshot.documents(latest), documents));
    }

    /** Warns if two runs under one name came from different files. */
    public static Optional<String> clash(Snapshot snapshot, RunInfo earlier, RunInfo later) {
        return earlier.study().equals(later.study())
                ? clash(later.study(), snapshot.documents(earlier), snapshot.documents(later))
                : Optional.empty();
    }

    /** A file that was moved or copied, and still says the same, is the same study. */
    private static Optional<String> clash(String study, Map<String, String> earlier, Map<String, String> later) {
        String was = earlier.get(FILE);
        String is = later.get(FILE);
        if (was == null || is == null || was.equals(is) || Objects.equals(earlier.get(CHECKSUM), later.get(CHECKSUM))) {
            return Optional.empty();
        }
        return Optional.of("two different files are both stored as study '" + study + "': " + was + ", and then " + is
                + ". The later hides the earlier in the views and the report, and diff compares one with the other."
                + " To keep them apart, give each its own name with the key 'name'");
    }
}
