package orthant.jobs.fit.reading;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Heading;

/** What an event does to a visit, with the words of XES's standard lifecycle and of other tools. */
enum Lifecycle {
    SCHEDULE("schedule scheduled enable enabled arrive arrived arrival queue queued enqueue enqueued"),
    START("start started begin began answer answered"),
    COMPLETE("complete completed end ended finish finished"),
    ABORT("withdraw ateabort piabort abort aborted abandon abandoned cancel cancelled manualskip autoskip"),
    SUSPEND("suspend suspended"),
    OTHER("resume resumed assign assigned reassign unknown");

    private static final Map<String, Lifecycle> BY_WORD = new HashMap<>();

    static {
        for (Lifecycle transition : values()) {
            for (String word : transition.words.split(" ", -1)) {
                BY_WORD.put(word, transition);
            }
        }
    }

    private final String words;

    Lifecycle(String words) {
        this.words = words;
    }

    static @Nullable Lifecycle named(String text) {
        Lifecycle plain = BY_WORD.get(text);
        return plain != null ? plain : BY_WORD.get(Heading.of(text).key());
    }
}
